import type { Day } from "../../core/day.js";
import type { GasUnit } from "../../core/quantity.js";
import type { LimitedDay } from "../../curtailment/days.js";
import type { Proposal, Reached } from "../../curtailment/plan.js";
import type { CurtailmentRow, LimitRow, OrderRow } from "../../curtailment/records.js";
import type { Allowance } from "../../tariff/curtailment/limits.js";
import type { Sequence, SequenceStep } from "../../tariff/curtailment/terms.js";

export type CurtailmentParent = CurtailmentRow;
export type CurtailmentOrderParent = OrderRow;
export type CurtailmentSequenceParent = Sequence;
export type CurtailmentStepParent = SequenceStep;
export type CurtailmentLimitParent = LimitRow;
export type CurtailmentAllowanceParent = Allowance & { readonly unit: GasUnit };
export type CurtailedDayParent = LimitedDay;
export type CurtailmentPreviewParent = Proposal & { readonly reached: readonly Reached[] };
export type CurtailmentPreviewAccountParent = Reached & { readonly startsOn: Day };
