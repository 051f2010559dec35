import type { ChargeRow } from "../../ledger/charges.js";
import type { Fee } from "../../tariff/sections/fees.js";

export type ChargeParent = ChargeRow;
export type FeeParent = Fee;
