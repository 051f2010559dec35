import type { Day } from "../core/day.js";
import type { Money } from "../core/money.js";
import type { Db } from "../db/database.js";
import { Prisma } from "../generated/prisma/client.js";

export interface Balance {
  /** Positive when the customer owes. */
  readonly balance: Money;
  readonly pastDue: Money;
}

/** A subquery for one account's `Balance` at the end of a day. It agrees with `settle`, without loading the ledger. */
export const balanceSql = (accountId: Prisma.Sql, day: Prisma.Sql): Prisma.Sql => Prisma.sql`
  SELECT coalesce(sum(net), 0)::numeric(16, 2) AS balance,
    greatest(0, sum(net) FILTER (WHERE "notYetDue" IS NULL OR net < 0))::numeric(16, 2) AS "pastDue"
  FROM (
    SELECT CASE WHEN "dueOn" >= ${day} THEN concat(coalesce("chargeId"::text, "billId"::text, "depositId"::text, id::text), "dueOn") END AS "notYetDue",
      sum(CASE debit WHEN 'RECEIVABLE' THEN amount ELSE -amount END) AS net
    FROM "LedgerEntry"
    WHERE "accountId" = ${accountId} AND "postedOn" <= ${day} AND 'RECEIVABLE' IN (debit, credit)
    GROUP BY 1) items`;

export const balancesOf = (
  db: Db,
  accountIds: readonly string[],
  days: readonly Day[],
): Promise<Balance[]> => db.sql`
  SELECT balance, "pastDue"
  FROM unnest(${accountIds}::uuid[], ${days}::date[]) WITH ORDINALITY AS a (id, day, n),
    LATERAL (${balanceSql(Prisma.sql`a.id`, Prisma.sql`a.day`)}) sums
  ORDER BY n`;
