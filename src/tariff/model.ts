// A tariff as the engine holds it, once its files have been checked. docs/tariff-format.md describes the files.
import type { Day, Season } from "../core/day.js";
import type { Decimal } from "../core/decimal.js";
import type { GasUnit } from "../core/quantity.js";
import type { Sections } from "./sections/index.js";

export const CUSTOMER_CLASSES = ["RESIDENTIAL", "COMMERCIAL", "INDUSTRIAL"] as const;
export type CustomerClass = (typeof CUSTOMER_CLASSES)[number];

/** A number, and the digits that the filing prints for it: `0.2420`. */
export interface Figure {
  readonly value: Decimal;
  readonly text: string;
}

/** A block as wide as the customer's own average summer month. */
export const SUMMER_USAGE = "summer-monthly-usage";

export interface Block {
  readonly name?: string;
  /** Absent on the last block, which takes the rest. */
  readonly width?: Figure | typeof SUMMER_USAGE;
  readonly price: Figure;
}

export interface DatedPrice {
  readonly from: Day;
  /** A flat price is one block. */
  readonly blocks: readonly Block[];
  /** The last day that the filing covers. The price holds after it, with a warning. */
  readonly through?: Day;
  /** Why the value is not the filing's. */
  readonly assumed?: string;
  readonly cite?: string;
}

export const PRICE_KINDS = [
  "perMonth",
  "perMeter",
  "perMeterYear",
  "perFixture",
  "perUnit",
  "percent",
] as const;
/** `each` is for a fee. */
export type PriceKind = (typeof PRICE_KINDS)[number] | "each";

/** One price through time. Staff publish new values against its id. */
export interface PriceList {
  readonly id: string;
  readonly name: string;
  readonly cite: string;
  readonly kind: PriceKind;
  /** Oldest first. Empty until the operator enters a price that the filing does not print. */
  readonly values: readonly DatedPrice[];
  /** The values come from each account's contract instead. */
  readonly fromContract: boolean;
  /** For a comparison: the value in force on this day serves for every day. */
  readonly heldOn?: Day;
}

/** Every part that is present must hold; a list holds if any of its items does. */
export interface Condition {
  readonly schedule?: readonly string[];
  readonly season?: Season;
  readonly trait?: string;
  readonly withoutTrait?: string;
  readonly customerClass?: readonly CustomerClass[];
  readonly meterGroup?: readonly string[];
}

export interface PricedCase {
  readonly when: readonly Condition[];
  readonly prices: PriceList;
  /** The most that the charge may come to on one bill. */
  readonly cap?: Figure;
}

export interface AdjustmentCase {
  readonly when: readonly Condition[];
  readonly cite: string;
  /** The margin is one block's price of one of the schedule's charges, less any gas cost inside that price. */
  readonly margin: { readonly charge: string; readonly block: number | "last"; readonly less?: PriceList };
}

export interface Charge {
  readonly id: string;
  readonly name: string;
  /** The first whose conditions hold applies. If none does, the charge is not on the bill. */
  readonly cases: readonly (PricedCase | AdjustmentCase)[];
}

export interface RateSchedule {
  readonly code: string;
  readonly name: string;
  readonly cite: string;
  /** The schedule's own charges, then the riders that can apply to it. */
  readonly charges: readonly Charge[];
  /** The id of the charge that is also the minimum bill. */
  readonly minimum?: string;
  /** The customer buys the gas itself from someone else. */
  readonly deliveryOnly: boolean;
}

export interface MeterGroup {
  readonly id: string;
  readonly minCfh: number;
  readonly maxCfh: number;
}

/** Normal degree days by `MM-DD`. */
export interface Normals {
  readonly commonYear: ReadonlyMap<string, Decimal>;
  readonly leapYear: ReadonlyMap<string, Decimal>;
}

export interface WeatherZone {
  readonly id: string;
  /** The weights add up to one. */
  readonly stations: readonly { readonly id: string; readonly weight: Decimal }[];
  readonly normals: Normals;
  /** Why the stations are not the filing's. */
  readonly assumed?: string;
  /** The normals also stand in for earlier ones, through this day. */
  readonly assumedNormals?: { readonly through: Day; readonly because: string };
}

export interface Tariff extends Sections {
  readonly id: string;
  readonly name: string;
  readonly state: string;
  readonly timeZone: string;
  readonly billingUnit: GasUnit;
  /** Which filing this is. */
  readonly filing: string;
  readonly firstPricedDay: { readonly on: Day; readonly assumed?: string };
  readonly periods: {
    readonly shortCountsAsMonth: boolean;
    readonly combineMeters: boolean;
  };
  readonly dueDate: {
    readonly days: number;
    readonly movesToBusinessDay: boolean;
    readonly cite: string;
    readonly assumed?: string;
  };
  /** Each trait with what it means. */
  readonly traits: ReadonlyMap<string, string>;
  readonly meterGroups: readonly MeterGroup[];
  readonly weatherZones: readonly WeatherZone[];
  readonly defaultBaseLoad?: { readonly perDay: string; readonly assumed?: string };
  readonly schedules: readonly RateSchedule[];
  readonly taxes: readonly Charge[];
  readonly priceLists: readonly PriceList[];
}
