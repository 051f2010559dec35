import type { NoticeRow } from "../../notices/notices.js";

export type NoticeParent = NoticeRow;
