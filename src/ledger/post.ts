import type { Day } from "../core/day.js";
import { money, type Money } from "../core/money.js";
import { insertAll } from "../db/bulk.js";
import type { Db } from "../db/database.js";
import type { Book, LedgerKind } from "../generated/prisma/client.js";

export interface Posting {
  readonly accountId: string;
  readonly kind: LedgerKind;
  readonly postedOn: Day;
  readonly dueOn?: Day;
  readonly debit: Book;
  readonly credit: Book;
  /** A negative amount moves the other way, and zero posts nothing. */
  readonly amount: Money;
  readonly description: string;
  readonly billId?: string;
  readonly paymentId?: string;
}

/** The only writer of the ledger. The caller holds the accounts' locks. */
export function post(tx: Db, postings: readonly Posting[]): Promise<void> {
  const entries = postings.flatMap((posting) => {
    const amount = money(posting.amount);
    if (amount === "0.00") return [];
    if (!amount.startsWith("-")) return [posting];
    return [{ ...posting, debit: posting.credit, credit: posting.debit, amount: amount.slice(1) }];
  });
  return insertAll(tx, "LedgerEntry", entries);
}
