import type { HoldRow } from "../../billing/holds.js";
import type { BillRow } from "../../billing/issue-bills.js";

export type BillParent = BillRow;
export type BillHoldParent = HoldRow;
