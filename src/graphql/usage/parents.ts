import type { Quantity } from "../../core/quantity.js";
import type { ShownPeriod } from "../../metering/usage-history.js";
import type { MeterUsage, Reading } from "../../metering/usage-period.js";

/** Nearly every query asks for `usage`, and a plain field costs much less than a resolver. */
export type UsagePeriodParent = ShownPeriod & { readonly usage: Quantity };
export type MeterUsageParent = MeterUsage & { readonly period: UsagePeriodParent };
export type MeterReadParent = Reading;
