import { Decimal, sum, ZERO } from "../core/decimal.js";
import { dollars, totalOf, type Money } from "../core/money.js";
import { usageOf, type BillInput, type MeterInput } from "./bill-input.js";
import { capped, caseOf, chargeLines, type Pricing } from "./charge-lines.js";
import { checkTraits, findSchedule, findZone, hasTemperatureAdjustment } from "./lookup.js";
import type { Charge, Figure, RateSchedule, Tariff } from "./model.js";
import { periodOf } from "./period.js";
import { lineOf, quoteOf, type ChargeLine, type TaxedQuote } from "./quote.js";
import { lastResortLines, supplierLines } from "./supply.js";
import { taxLines } from "./taxes.js";
import { temperatureAdjustment } from "./temperature-adjustment.js";

export interface BillQuote extends TaxedQuote {
  /** The usage that the temperature adjustment added or took away, in the billing unit. */
  readonly adjustmentUsage: string;
  /** The part of `total` that is collected for a supplier. Taxes on its gas are here, and not in `tax`. */
  readonly supplierAmount: Money;
}

interface Priced {
  readonly lines: readonly ChargeLine[];
  readonly adjustment: Decimal;
  /** Not yet applied: it is for the whole bill, however many meters the charge is priced on. */
  readonly cap?: Figure;
}

const together = (parts: readonly Priced[]): Priced => ({
  lines: parts.flatMap(({ lines }) => lines),
  adjustment: sum(parts.map(({ adjustment }) => adjustment).filter((usage) => !usage.isZero())),
});

const NOTHING: Priced = { lines: [], adjustment: ZERO };

function withUsage(bill: Omit<Pricing, "usage">): Pricing {
  let usage: Decimal | undefined;
  return { ...bill, usage: () => (usage ??= usageOf(bill.tariff, bill.input)) };
}

const isPerMeter = ({ cases }: Charge) =>
  cases.some(
    (one) => "prices" in one && (one.prices.kind === "perMeter" || one.prices.kind === "perMeterYear"),
  );

const isPerUnit = ({ cases }: Charge) =>
  cases.some((one) => "prices" in one && one.prices.kind === "perUnit");

function priceCharge(bill: Pricing, schedule: RateSchedule, charge: Charge): Priced {
  const applied = caseOf(bill, charge);
  if (!applied) return NOTHING;
  if ("prices" in applied) {
    return {
      lines: chargeLines(bill, charge, { ...applied, cap: undefined }),
      adjustment: ZERO,
      cap: applied.cap,
    };
  }
  const { lines, usage } = temperatureAdjustment(bill, schedule, charge, applied);
  return { lines, adjustment: usage };
}

function priceForMeter(bill: Pricing, schedule: RateSchedule, charge: Charge, meter: MeterInput): Priced {
  const input = { ...bill.input, usage: meter.usage };
  const forMeter = withUsage({ ...bill, input, meterCapacityCfh: meter.capacityCfh });
  return priceCharge(forMeter, schedule, {
    ...charge,
    name: `${charge.name}, meter ${meter.serial ?? ""}`.trim(),
  });
}

function priceOnAllMeters(bill: Pricing, schedule: RateSchedule, charge: Charge): Priced {
  const { meters = [] } = bill.input;
  const parts =
    meters.length > 1 && (isPerMeter(charge) || (isPerUnit(charge) && !bill.tariff.periods.combineMeters))
      ? meters.map((meter) => priceForMeter(bill, schedule, charge, meter))
      : [priceCharge(bill, schedule, charge)];
  const { lines, adjustment } = together(parts);
  const cap = parts.find((part) => part.cap)?.cap;
  return { lines: cap ? capped(lines, cap) : lines, adjustment };
}

function minimumLine({ minimum, cite }: RateSchedule, lines: readonly ChargeLine[]): ChargeLine[] {
  if (!minimum) return [];
  const [floor, charged] = [totalOf(lines.filter(({ code }) => code === minimum)), totalOf(lines)];
  return lineOf(Decimal.max(ZERO, new Decimal(floor).minus(charged)), {
    code: "minimum-charge",
    description: "Minimum charge",
    calculation: `${dollars(floor)} minimum - ${dollars(charged)} charged`,
    citation: cite,
  });
}

/** Prices one period under the schedule asked for. It does not judge whether the customer may take that schedule. */
export function priceBill(tariff: Tariff, input: BillInput): BillQuote {
  const schedule = findSchedule(tariff, input.rateSchedule);
  const traits = input.traits ?? [];
  checkTraits(tariff, traits);
  if (input.weatherZone != null && hasTemperatureAdjustment(schedule)) findZone(tariff, input.weatherZone);

  const warnings = new Set<string>();
  const period = periodOf(tariff, input.previousReadOn, input.currentReadOn, warnings);
  const { rateSchedule, customerClass, meterCapacityCfh } = input;
  const facts = { tariff, rateSchedule, on: period.last, traits, customerClass, meterCapacityCfh };
  const bill = withUsage({ ...facts, input, period, warnings });

  const { lines, adjustment } = together(
    schedule.charges.map((charge) => priceOnAllMeters(bill, schedule, charge)),
  );
  const charged = [...lines, ...lastResortLines(bill, schedule)];
  const beforeTax = [...charged, ...minimumLine(schedule, charged)];
  const taxes = taxLines(facts, period, beforeTax, warnings);
  const supplied = supplierLines(bill);
  return {
    ...quoteOf([...beforeTax, ...taxes, ...supplied], warnings),
    supplierAmount: totalOf(supplied),
    tax: totalOf(taxes),
    adjustmentUsage: adjustment.toFixed(3),
  };
}
