import type { Day } from "../core/day.js";
import type { Money } from "../core/money.js";
import type { Db } from "../db/database.js";

export interface Balance {
  /** Positive when the customer owes. */
  readonly balance: Money;
  readonly pastDue: Money;
}

/** Each account's balance at the end of its day. Credits settle the oldest charges, so the newest are the unpaid. */
export const balancesOf = (
  db: Db,
  accountIds: readonly string[],
  days: readonly Day[],
): Promise<Balance[]> => db.sql`
  SELECT balance::numeric(16, 2), greatest(0, balance - "notYetDue")::numeric(16, 2) AS "pastDue"
  FROM unnest(${accountIds}::uuid[], ${days}::date[]) WITH ORDINALITY AS a (id, day, n), LATERAL (
    SELECT coalesce(sum(CASE debit WHEN 'RECEIVABLE' THEN amount ELSE -amount END), 0) AS balance,
      coalesce(sum(amount) FILTER (WHERE debit = 'RECEIVABLE' AND "dueOn" >= a.day), 0) AS "notYetDue"
    FROM "LedgerEntry"
    WHERE "accountId" = a.id AND "postedOn" <= a.day AND 'RECEIVABLE' IN (debit, credit)) sums
  ORDER BY n`;
