import type { DueAccount, Step } from "../app/batch.js";
import type { Day } from "../core/day.js";
import type { Db } from "../db/database.js";

/** A step that every account can be due for on one day, so that they are found a page at a time. */
export interface PagedStep extends Pick<Step, "work"> {
  /** As `Step.due`: the first `take` accounts whose id is above `after`, in order of id. */
  readonly duePage: (db: Db, today: Day, after: string, take: number) => Promise<readonly DueAccount[]>;
}
