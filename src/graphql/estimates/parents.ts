import type { OverdueRead } from "../../estimates/overdue-reads.js";

export type OverdueReadParent = OverdueRead;
