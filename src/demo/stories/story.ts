import type { Session } from "../../app/access.js";
import type { Day } from "../../core/day.js";
import type { Site } from "../sites.js";

export interface Act {
  /** It happens after this day's run, with this day as the business date. */
  readonly on: Day;
  /** It runs again if the load is killed just after it, so it first looks whether it has been done. */
  readonly run: (session: Session) => Promise<void>;
}

/** Accounts that show one thing, and what is done to them. `madeOn` is the day of the demo's first load. */
export type Story = (madeOn: Day) => { readonly sites: readonly Site[]; readonly acts?: readonly Act[] };
