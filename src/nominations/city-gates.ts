// Where pipelines deliver to a utility, and the share of each nomination that must come through each.
import { ifGiven, parseIdentifier, parseText } from "../accounts/values.js";
import { requireStaffOf, type Session } from "../app/access.js";
import { command } from "../app/command.js";
import { parseDay, type Day } from "../core/day.js";
import { parseDecimal } from "../core/decimal.js";
import { badInput, quoted, Refusal } from "../core/refusal.js";
import type { Db } from "../db/database.js";
import type { Row } from "../db/rows.js";
import type { CityGate, GateAllocation } from "../generated/prisma/client.js";
import { transportationOf } from "../tariff/imbalances/terms.js";
import { lockTransportation, type OnTransporter } from "../transport/transporter.js";
import { didYouMean } from "./near-match.js";
import { requireAllOpen } from "./open-days.js";
import { transportersOf } from "./readers.js";

export type CityGateRow = Row<CityGate>;
export type GateAllocationRow = Row<GateAllocation>;

export const loadCityGates = (db: Db, utility: string): Promise<CityGateRow[]> =>
  db.sql<CityGateRow>`SELECT * FROM "CityGate" WHERE utility = ${utility} ORDER BY code`;

export function findGate(gates: readonly CityGateRow[], code: string, field: string): CityGateRow {
  const gate = gates.find((one) => one.code === code);
  if (gate) return gate;
  const known = gates.map((one) => one.code);
  const hint =
    known.length > 0 ? `The utility's are ${known.join(", ")}.` : "Staff add them with saveCityGate.";
  const message = `There is no city gate ${quoted(code)}.${didYouMean(code, known)} ${hint}`;
  throw new Refusal("CITY_GATE_NOT_FOUND", message, field);
}

/** Each of an input's `gates` is named once, and reaches the transporter's part of the system. */
export async function requireGates(
  { tx, transporter: { utility, code, operatingSystem } }: OnTransporter,
  named: readonly { readonly cityGate: string }[],
): Promise<void> {
  const gates = await loadCityGates(tx, utility);
  named.forEach(({ cityGate }, n) => {
    const field = `gates.${n}.cityGate`;
    const serves = findGate(gates, cityGate, field).operatingSystem;
    if (named.findIndex((one) => one.cityGate === cityGate) < n)
      throw badInput(field, `repeats ${cityGate}.`);
    if (serves && operatingSystem && serves !== operatingSystem)
      throw badInput(field, `serves the system ${serves}, and ${code} is on ${operatingSystem}.`);
  });
}

interface GateInput {
  readonly utility: string;
  readonly code: string;
  readonly name: string;
  readonly operatingSystem?: string | null;
}

export function saveCityGate(session: Session, input: GateInput): Promise<CityGateRow> {
  const { utility } = input;
  requireStaffOf(session, utility);
  transportationOf(session.tariffs.filed(utility));
  const gate = {
    utility,
    code: parseIdentifier("code", input.code),
    name: parseText("name", input.name),
    operatingSystem: ifGiven(input.operatingSystem, (name) => parseIdentifier("operatingSystem", name)),
  };
  return command(session, { action: "saveCityGate", utility, detail: gate }, async (tx) => {
    await lockTransportation(tx, utility);
    const where = { utility_code: { utility, code: gate.code } };
    return tx.prisma.cityGate.upsert({ where, create: gate, update: gate });
  });
}

interface AllocationInput {
  readonly utility: string;
  readonly cityGate: string;
  readonly startsOn: Day;
  readonly minPercent: string;
  readonly maxPercent: string;
}

export function setGateAllocation(session: Session, input: AllocationInput): Promise<CityGateRow> {
  const { utility, cityGate } = input;
  requireStaffOf(session, utility);
  const startsOn = parseDay("startsOn", input.startsOn);
  const minPercent = parseDecimal("minPercent", input.minPercent, 0, 100).toString();
  const maxPercent = parseDecimal("maxPercent", input.maxPercent, minPercent, 100).toString();
  const detail = { cityGate, startsOn, minPercent, maxPercent };
  return command(session, { action: "setGateAllocation", utility, detail }, async (tx) => {
    await lockTransportation(tx, utility);
    const gate = findGate(await loadCityGates(tx, utility), cityGate, "cityGate");
    const served = await transportersOf(tx, { utility, operatingSystem: gate.operatingSystem ?? undefined });
    await requireAllOpen(tx, served, { from: startsOn, through: null }, "startsOn");
    await tx.sql`
      INSERT INTO "GateAllocation" (utility, "cityGate", "startsOn", "minPercent", "maxPercent")
      VALUES (${utility}, ${cityGate}, ${startsOn}::date, ${minPercent}::numeric, ${maxPercent}::numeric)
      ON CONFLICT (utility, "cityGate", "startsOn")
        DO UPDATE SET "minPercent" = excluded."minPercent", "maxPercent" = excluded."maxPercent"`;
    return gate;
  });
}
