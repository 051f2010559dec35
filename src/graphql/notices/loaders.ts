import { latestNotices, type NoticesWanted } from "../../notices/notices.js";
import { batched } from "../server/context.js";

export const noticesOf = batched(({ db }, wanted: readonly NoticesWanted[]) => latestNotices(db, wanted));
