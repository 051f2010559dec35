import type { HoldRow } from "../../billing/holds.js";
import type { ListedBill } from "../../billing/queries.js";

export type BillParent = ListedBill;
export type BillHoldParent = HoldRow;
