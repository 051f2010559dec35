// Turns a Green Button feed into the rows that a history table would have.
import { addDays, fromDate, yearAndMonth, type Day } from "../../core/day.js";
import { Decimal, isDecimal, sum } from "../../core/decimal.js";
import { groupBy } from "../../core/lists.js";
import { MAX_MONEY, money } from "../../core/money.js";
import { MAX_QUANTITY } from "../../core/quantity.js";
import { must, quoted } from "../../core/refusal.js";
import { BadFeed, type Links, type Resource } from "../../files/green-button-reader.js";
import type { FileProblem } from "../../files/table.js";
import type { HistoryLine } from "./columns.js";

const DAY = 86_400;
const LAST_INSTANT = Date.UTC(2199, 0) / 1000;
const COST_PER_DOLLAR = 100_000;
const [GAS_SERVICE, NATURAL_GAS, DOLLARS] = ["1", "7", "840"];
const ESTIMATED_QUALITY = /\b[89]\b/;
/** By ESPI code: the unit of a row, and how many of the feed's make one. */
const UNITS = new Map([
  ["169", { unit: "therms", per: 1 }],
  ["119", { unit: "ccf", per: 100 }],
]);

/** `start` and `end` are seconds of local standard time. */
interface Interval {
  readonly line: number;
  readonly start: number;
  readonly end: number;
  readonly usage: Decimal;
  readonly unit: string | undefined;
  readonly cost: Decimal | undefined;
  readonly estimated: boolean;
}

function numberAt(
  { fields, line, kind }: Resource,
  path: string,
  min: number,
  max: number,
): Decimal | undefined {
  const text = fields.get(path);
  if (text === undefined) return undefined;
  if (isDecimal(text) && new Decimal(text).gte(min) && new Decimal(text).lte(max)) return new Decimal(text);
  throw new BadFeed(
    line,
    `the ${kind}'s ${path} is ${quoted(text)}; expected a number from ${min} to ${max}`,
  );
}

function neededAt(resource: Resource, path: string, min: number, max: number): Decimal {
  const value = numberAt(resource, path, min, max);
  if (!value) throw new BadFeed(resource.line, `the ${resource.kind} has no ${path}`);
  return value;
}

/** Where each kind of resource keeps its figures. */
const READING = {
  period: "timePeriod",
  value: "value",
  cost: "cost",
  quality: "ReadingQuality/quality",
  type: "",
};
const SUMMARY = {
  period: "billingPeriod",
  value: "overallConsumptionLastPeriod/value",
  cost: "billLastPeriod",
  quality: "qualityOfReading",
  type: "overallConsumptionLastPeriod/",
};

/** `type` is the resource that states the unit. */
function intervalOf(resource: Resource, type: Resource | undefined, offset: number): Interval {
  const at = resource.kind === "UsageSummary" ? SUMMARY : READING;
  const start = neededAt(resource, `${at.period}/start`, 0, LAST_INSTANT).toNumber() + offset;
  const power = (type && numberAt(type, `${at.type}powerOfTenMultiplier`, -12, 12)) ?? 0;
  const measure = UNITS.get(type?.fields.get(`${at.type}uom`) ?? "");
  const usage = neededAt(resource, at.value, 0, Number.MAX_SAFE_INTEGER)
    .times(Decimal.pow(10, power))
    .div(measure?.per ?? 1);
  if (usage.gt(MAX_QUANTITY))
    throw new BadFeed(resource.line, `the usage, ${usage.toFixed()}, is over ${MAX_QUANTITY}`);
  const most = Number(MAX_MONEY) * COST_PER_DOLLAR;
  const inDollars = [DOLLARS, "0", undefined].includes(type?.fields.get("currency"));
  return {
    line: resource.line,
    start,
    end: start + neededAt(resource, `${at.period}/duration`, 1, 10_000 * DAY).toNumber(),
    usage,
    unit: measure?.unit,
    cost: inDollars ? numberAt(resource, at.cost, -most, most)?.div(COST_PER_DOLLAR) : undefined,
    estimated: ESTIMATED_QUALITY.test(resource.fields.get(at.quality) ?? ""),
  };
}

/** The candidate that links to `child`, or whose address contains it. A lone candidate needs no link. */
const parentOf = (candidates: readonly Resource[], child: Links) =>
  candidates.find(({ links }) => links.related.some((href) => href === child.self || href === child.up)) ??
  candidates.find(({ links }) => links.self && (child.self ?? child.up)?.startsWith(`${links.self}/`)) ??
  (candidates.length === 1 ? candidates[0] : undefined);

/** Cubic feet are water's unit too, so the commodity and the kind of service speak first. */
function isGas(point: Resource | undefined, commodity: string | undefined, uom: string | undefined): boolean {
  if (commodity && commodity !== "0") return commodity === NATURAL_GAS;
  const service = point?.fields.get("ServiceCategory/kind");
  return uom === "169" || (service ? service === GAS_SERVICE : !uom || UNITS.has(uom));
}

/** A feed's midnight may be UTC's, or an hour out for summer time. The nearest one is the one meant. */
const nearestMidnight = (seconds: number) => Math.round(seconds / DAY);
const dayAt = (seconds: number): Day => fromDate(new Date(seconds * 1000));
const dayEndingAt = (seconds: number) => addDays(dayAt(nearestMidnight(seconds) * DAY), -1);
const isDaily = ({ start, end }: Interval) => end - start < 2 * DAY;

function joined(parts: readonly Interval[]): Interval {
  const costs = parts.flatMap(({ cost }) => cost ?? []);
  return {
    ...must(parts[0]),
    end: must(parts.at(-1)).end,
    usage: sum(parts.map(({ usage }) => usage)),
    cost: costs.length === parts.length ? sum(costs) : undefined,
    estimated: parts.some(({ estimated }) => estimated),
  };
}

/** A stray hour at either end, which is not a day of its own, joins its neighbour. */
function byMonth(intervals: readonly Interval[]): Interval[] {
  const inOrder = intervals.toSorted((a, b) => a.start - b.start);
  const isStray = ({ start, end }: Interval) => nearestMidnight(start) === nearestMidnight(end);
  const months: Interval[] = [];
  for (const parts of groupBy(inOrder, ({ start, end }) => yearAndMonth(dayAt((start + end) / 2))).values()) {
    const [last, month] = [months.at(-1), joined(parts)];
    if (last && (isStray(last) || isStray(month))) months.splice(-1, 1, joined([last, month]));
    else months.push(month);
  }
  return months;
}

interface Reader {
  readonly unit: string | undefined;
  readonly report: (problem: FileProblem) => void;
  readonly warn: (message: string) => void;
}

function gasIntervals(resources: readonly Resource[], { unit, report, warn }: Reader) {
  const byKind = groupBy(resources, ({ kind }) => kind);
  const all = (kind: Resource["kind"]) => byKind.get(kind) ?? [];
  const [clock] = all("LocalTimeParameters");
  const offset = (clock && numberAt(clock, "tzOffset", -DAY, DAY)?.toNumber()) ?? 0;
  const read = (resource: Resource, type: Resource | undefined) => {
    try {
      return [intervalOf(resource, type, offset)];
    } catch (error) {
      if (!(error instanceof BadFeed)) throw error;
      report({ line: error.line, cause: error.message });
      return [];
    }
  };

  const faults = new Map<string, number>();
  const readings = [...groupBy(all("IntervalReading"), ({ links }) => links)].flatMap(([links, block]) => {
    const meter = parentOf(all("MeterReading"), links);
    const types = all("ReadingType");
    const type =
      types.find((one) => one.links.self && meter?.links.related.includes(one.links.self)) ??
      (types.length === 1 ? types[0] : undefined);
    const uom = type?.fields.get("uom");
    if (!isGas(parentOf(all("UsagePoint"), meter?.links ?? links), type?.fields.get("commodity"), uom)) {
      warn("Readings that are not of gas were left out.");
      return [];
    }
    if (uom ? UNITS.has(uom) : unit) return block.flatMap((reading) => read(reading, type));
    const cause = uom
      ? `the unit of the readings is code ${quoted(uom)}; expected 169 (therms) or 119 (cubic feet)`
      : "the readings have no unit, since no ReadingType gives them a uom; state it with --unit";
    if (!faults.has(cause)) faults.set(cause, (type ?? must(block[0])).line);
    return block.flatMap((reading) => read(reading, type));
  });
  for (const [start, same] of groupBy(readings, ({ start }) => start)) {
    const { line, end, usage } = must(same[0]);
    if (same.some((other) => other.end !== end || !other.usage.eq(usage)))
      faults.set(
        `${same.length} different readings have the same start, ${dayAt(start)}, so their dates are unknown`,
        line,
      );
  }
  for (const [cause, line] of faults) report({ line, cause });

  const summaries = all("UsageSummary").flatMap((summary) => {
    const { fields, links } = summary;
    const uom = fields.get(`${SUMMARY.type}uom`) ?? "";
    const isUsable = UNITS.has(uom) && fields.has(SUMMARY.value) && fields.has(`${SUMMARY.period}/start`);
    return isUsable && isGas(parentOf(all("UsagePoint"), links), fields.get("commodity"), uom)
      ? read(summary, summary)
      : [];
  });
  const once = [...groupBy(readings, ({ start }) => start).values()].map((same) => must(same[0]));
  return faults.size > 0 ? undefined : { readings: once, summaries };
}

/** Monthly readings are the periods. A summary repeats one of them, so it only supplies a missing cost. */
function periodsOf(
  readings: readonly Interval[],
  summaries: readonly Interval[],
  { warn }: Reader,
): Interval[] {
  if (!readings.every(isDaily)) {
    const keyOf = ({ start, end }: Interval) => [start, end].map(nearestMidnight).join();
    const costs = new Map(summaries.map((summary) => [keyOf(summary), summary.cost]));
    return readings.map((reading) => ({ ...reading, cost: reading.cost ?? costs.get(keyOf(reading)) }));
  }
  const unsummed = (before: boolean) =>
    readings.filter(({ start, end }) => {
      const middle = (start + end) / 2;
      return before
        ? summaries.every((one) => middle < one.start)
        : summaries.length > 0 && summaries.every((one) => middle > one.end);
    });
  const months = [...byMonth(unsummed(true)), ...byMonth(unsummed(false))];
  if (months.length > 0) warn("Daily or hourly readings were added up by calendar month.");
  const isWhole = ({ start, end }: Interval) =>
    summaries.length === 0 || nearestMidnight(start) < nearestMidnight(end);
  return [...summaries, ...months.filter(isWhole)];
}

export function greenButtonLines(resources: readonly Resource[], reader: Reader): HistoryLine[] {
  const gas = gasIntervals(resources, reader);
  if (!gas) return [];
  const periods = periodsOf(gas.readings, gas.summaries, reader);
  if (periods.length === 0) throw new BadFeed(1, "the XML has no usable Green Button gas readings");
  return periods.map(({ line, start, end, usage, unit, cost, estimated }) => ({
    line,
    previous_read_on: dayEndingAt(start),
    end_date: dayEndingAt(end),
    usage: usage.toFixed(),
    unit,
    cost: cost && money(cost),
    estimated: estimated ? "yes" : "no",
  }));
}
