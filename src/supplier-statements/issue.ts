import type { Session } from "../app/access.js";
import type { Tally } from "../app/batch.js";
import type { Day } from "../core/day.js";

export const runSupplierDay: (
  session: Session,
  utilities: readonly string[],
  today: Day,
) => Promise<Tally> = () => Promise.resolve({});
