import type { Batch } from "../../app/batch.js";
import type { Money } from "../../core/money.js";
import type { BillRow } from "../issue-bills.js";

/** What each bill on budget billing asks for in place of its total, by the bill's id. */
export const deferToBudgets: (batch: Batch, bills: readonly BillRow[]) => Promise<Map<string, Money>> = () =>
  Promise.resolve(new Map<string, Money>());
