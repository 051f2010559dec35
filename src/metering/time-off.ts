import type { Day } from "../core/day.js";
import { groupBy } from "../core/lists.js";
import type { Db } from "../db/database.js";

/** The days after `disconnectedOn`, through `reconnectedOn`. */
export interface TimeOff {
  readonly accountId: string;
  readonly disconnectedOn: Day;
  readonly reconnectedOn: Day | null;
}

/** By account id, oldest first. */
export async function loadTimeOff(db: Db, accountIds: readonly string[]): Promise<Map<string, TimeOff[]>> {
  const rows = await db.sql<TimeOff>`
    SELECT "accountId", "disconnectedOn", "reconnectedOn" FROM "Disconnection"
    WHERE "accountId" = ANY(${accountIds}::uuid[]) ORDER BY "disconnectedOn", id`;
  return groupBy(rows, ({ accountId }) => accountId);
}

/** Whether service was off for all the time between two reads. */
export const wasOffBetween = (timeOff: readonly TimeOff[] | undefined, from: Day, to: Day): boolean =>
  timeOff?.some(
    ({ disconnectedOn, reconnectedOn }) => disconnectedOn <= from && to <= (reconnectedOn ?? to),
  ) ?? false;
