import { latestEvents, type TimelineWanted } from "../../timeline/timeline.js";
import { batched } from "../server/context.js";

export const eventsOf = batched(({ db }, wanted: readonly TimelineWanted[]) => latestEvents(db, wanted));
