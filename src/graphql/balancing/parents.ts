import type { DraftOrGaps } from "../../balancing/draft-month.js";
import type { NextStatement, StatementRow } from "../../balancing/statements.js";
import type { TradeRow } from "../../balancing/trade-rules.js";

export type ImbalanceStatementParent = StatementRow;
export type ImbalanceTradeParent = TradeRow;
/** `draft` is null until the month is over. */
export type NextImbalanceStatementParent = NextStatement & { readonly draft: DraftOrGaps | null };
