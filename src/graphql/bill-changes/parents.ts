import type { Explanation } from "../../bill-changes/explain.js";
import type { BillsWanted } from "../../billing/queries.js";

export type BillChangeParent = Explanation & { readonly earlier: BillsWanted };
