// Reading an account's periods and reads back. Each function answers many requests in one statement.
import type { AccountRow } from "../app/command.js";
import type { Day } from "../core/day.js";
import { Decimal } from "../core/decimal.js";
import { groupBy } from "../core/lists.js";
import type { Money } from "../core/money.js";
import { convert, needsBtuFactor, type GasUnit, type Quantity } from "../core/quantity.js";
import { must } from "../core/refusal.js";
import type { Db } from "../db/database.js";
import type { PeriodRow, Reading } from "./usage-period.js";

/** The newest `take` records dated `from` through `through`. Nothing outside the account's own time is given. */
export interface HistoryRequest {
  readonly account: AccountRow;
  readonly meterId?: string;
  readonly from?: Day;
  readonly through: Day;
  readonly today: Day;
  readonly take: number;
}

/** A period whose usage can be trusted, with what its bill fixed, if it has one. */
export interface ShownPeriod extends PeriodRow {
  readonly account: AccountRow;
  /** As an earlier system gave it. `ccf` is null if that gave only heat, so read usage through `shownUsage`. */
  readonly therms: string | null;
  /** The bill's, or else the one in force on the current read date. */
  readonly thermsPerCcf: string | null;
  readonly weatherZone: string | null;
  readonly cost: Money | null;
  readonly billedUsage: string | null;
  readonly billedDegreeDays: string | null;
}

function inOrder<T>(requests: readonly unknown[], rows: readonly (T & { request: number })[]): T[][] {
  const answers = groupBy(rows, ({ request }) => request);
  return requests.map((_, index) => answers.get(index + 1) ?? []);
}

export async function findPeriods(db: Db, requests: readonly HistoryRequest[]): Promise<ShownPeriod[][]> {
  const all = <T>(pick: (request: HistoryRequest) => T) => requests.map((request) => pick(request) ?? null);
  const rows = await db.sql<Omit<ShownPeriod, "account"> & { request: number }>`
    SELECT asked.request::int, period."accountId", period."previousReadOn", period."currentReadOn", period.status,
      period.ccf, period.therms, period.estimated, period.meters, period.problem, period.imported,
      coalesce(bill.total, period.cost) AS cost, bill.usage AS "billedUsage",
      bill."degreeDays" AS "billedDegreeDays",
      (SELECT "weatherZone" FROM "Premises" WHERE id = asked.premises),
      coalesce(bill."thermsPerCcf", (
        SELECT "thermsPerCcf" FROM "BtuFactor"
        WHERE utility = asked.utility AND "effectiveOn" <= period."currentReadOn"
        ORDER BY "effectiveOn" DESC LIMIT 1)) AS "thermsPerCcf"
    FROM unnest(
      ${all(({ account }) => account.id)}::uuid[], ${all(({ account }) => account.premisesId)}::uuid[],
      ${all(({ account }) => account.utility)}::text[], ${all(({ meterId }) => meterId)}::text[],
      ${all(({ from }) => from)}::date[], ${all(({ through }) => through)}::date[],
      ${all(({ today }) => today)}::date[], ${all(({ take }) => take)}::int[]
    ) WITH ORDINALITY AS asked(account, premises, utility, meter, since, through, today, take, request)
    CROSS JOIN LATERAL (
      SELECT * FROM "UsagePeriod"
      WHERE "accountId" = asked.account
        AND "currentReadOn" BETWEEN coalesce(asked.since, '-infinity') AND least(asked.through, asked.today)
        AND (ccf IS NOT NULL OR imported) AND status <> 'OFF' AND (problem IS NULL OR status = 'BILLED')
        AND (asked.meter IS NULL OR meters::jsonb @> jsonb_build_array(jsonb_build_object('meterId', asked.meter)))
      ORDER BY "currentReadOn" DESC LIMIT asked.take) period
    LEFT JOIN LATERAL (
      SELECT total, usage, "thermsPerCcf", "degreeDays" FROM "Bill"
      WHERE "accountId" = asked.account AND "currentReadOn" = period."currentReadOn" AND NOT period.imported
        AND "issuedOn" <= asked.today AND coalesce("cancelledOn" > asked.today, true)
      LIMIT 1) bill ON true
    ORDER BY asked.request, period."currentReadOn" DESC`;
  return inOrder(requests, rows).map((periods, index) =>
    periods.map((period) => ({ ...period, account: must(requests[index]).account })),
  );
}

export async function findReads(db: Db, requests: readonly HistoryRequest[]): Promise<Reading[][]> {
  const all = <T>(pick: (request: HistoryRequest) => T) => requests.map((request) => pick(request) ?? null);
  const rows = await db.sql<Reading & { request: number }>`
    SELECT asked.request::int, read.*
    FROM unnest(
      ${all(({ meterId }) => meterId)}::uuid[],
      ${all(({ account }) => account.serviceStartsOn)}::date[], ${all(({ account }) => account.serviceEndsOn)}::date[],
      ${all(({ from }) => from)}::date[], ${all(({ through }) => through)}::date[],
      ${all(({ today }) => today)}::date[], ${all(({ take }) => take)}::int[]
    ) WITH ORDINALITY AS asked(meter, moved_in, moved_out, since, through, today, take, request)
    CROSS JOIN LATERAL (
      SELECT "readOn", reading, type FROM "MeterRead"
      WHERE "meterId" = asked.meter
        AND "readOn" BETWEEN greatest(asked.moved_in, asked.since, '-infinity')
          AND least(asked.moved_out, asked.through, asked.today)
      ORDER BY "readOn" DESC LIMIT asked.take) read
    ORDER BY asked.request, read."readOn" DESC`;
  return inOrder(requests, rows);
}

/** Null if the unit needs a Btu factor and there is none. */
export const quantityIn = (unit: GasUnit, ccf: string, thermsPerCcf: string | null): Quantity | null =>
  thermsPerCcf === null && needsBtuFactor("CCF", unit)
    ? null
    : { amount: convert(ccf, "CCF", unit, () => must(thermsPerCcf)).toFixed(3), unit };

type Measured = Pick<ShownPeriod, "ccf" | "therms" | "thermsPerCcf">;

/** The measure that converts to `unit` without a Btu factor, or else the only one that the period has. */
export function measureFor(unit: GasUnit, { ccf, therms }: Pick<PeriodRow, "ccf" | "therms">): Quantity {
  return therms != null && (ccf === null || needsBtuFactor("CCF", unit))
    ? { amount: therms, unit: "THERM" }
    : { amount: must(ccf), unit: "CCF" };
}

/** Null if the unit needs a Btu factor and there is none. */
export function periodQuantity(unit: GasUnit, period: Measured): Quantity | null {
  const { amount, unit: given } = measureFor(unit, period);
  if (period.thermsPerCcf === null && needsBtuFactor(given, unit)) return null;
  return { amount: convert(amount, given, unit, () => must(period.thermsPerCcf)).toFixed(3), unit };
}

/** In the billing unit, and as billed if it was. What cannot be converted stays in the unit that it was measured in. */
export function shownUsage(period: ShownPeriod, billingUnit: GasUnit): Quantity {
  if (period.billedUsage !== null)
    return { amount: new Decimal(period.billedUsage).toFixed(3), unit: billingUnit };
  return (
    periodQuantity(billingUnit, period) ?? must(periodQuantity(measureFor(billingUnit, period).unit, period))
  );
}
