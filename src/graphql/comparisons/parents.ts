import type { ComparedRate, RateComparison } from "../../comparisons/best-rate.js";
import type { Draft } from "../../comparisons/draft.js";

export type RateComparisonParent = RateComparison;
export type ComparedRateParent = ComparedRate;
export type TariffImpactParent = Draft;
