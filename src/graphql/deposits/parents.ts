import type { DepositRow } from "../../deposits/holding.js";

export type DepositParent = DepositRow;
