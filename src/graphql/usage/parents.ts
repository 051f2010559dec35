import type { ShownPeriod } from "../../metering/usage-history.js";
import type { MeterUsage, Reading } from "../../metering/usage-period.js";

export type UsagePeriodParent = ShownPeriod;
export type MeterUsageParent = MeterUsage & { readonly period: ShownPeriod };
export type MeterReadParent = Reading;
