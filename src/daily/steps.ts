import type { Session } from "../app/access.js";
import type { AccountRow } from "../app/command.js";
import { accountsToBill, billAccounts } from "../billing/bill-accounts.js";
import { closeUnmeteredPeriods, unmeteredAccountsDue } from "../billing/unmetered.js";
import type { Day } from "../core/day.js";
import type { Db } from "../db/database.js";

/** How many of each thing were done, by a plural noun: `{ bills: 12 }`. */
export type Tally = Readonly<Record<string, number>>;

/** One kind of daily work. Doing it twice on one day must do nothing the second time. */
export interface Step {
  /** The accounts that may have work. It runs without locks, so `work` checks again. */
  readonly due: (db: Db, utility: string, today: Day) => Promise<string[]>;
  /** Does one batch of locked accounts, in one transaction. */
  readonly work: (
    session: Session,
    tx: Db,
    utility: string,
    accounts: readonly AccountRow[],
    today: Day,
  ) => Promise<Tally>;
}

/** A day's work, in order. */
export const STEPS: readonly Step[] = [
  {
    due: unmeteredAccountsDue,
    work: (_, tx, __, accounts, today) => closeUnmeteredPeriods(tx, accounts, today).then(() => ({})),
  },
  { due: accountsToBill, work: async (...batch) => ({ bills: (await billAccounts(...batch)).length }) },
];
