// What the files of deliveries, daily usage and index prices have in common.
import { staffScope } from "../app/access.js";
import type { Day } from "../core/day.js";
import { indexBy, unique } from "../core/lists.js";
import type { GasUnit } from "../core/quantity.js";
import { badInput, Refusal } from "../core/refusal.js";
import type { Column } from "../files/columns.js";
import { didYouMean } from "../nominations/near-match.js";
import { transportersOf } from "../nominations/readers.js";
import type { TransporterRow } from "../transport/transporter.js";
import { unitNamed } from "./history/columns.js";
import type { ImportRun } from "./importer.js";

/** One of these units, however it is spelled: `Therms`, `MMBtu`. */
export const gasUnit = (units: readonly GasUnit[]): Column<GasUnit> => ({
  required: true,
  synonyms: ["units", "uom", "unit of measure"],
  read(cell) {
    const unit = unitNamed(cell);
    if (unit && units.includes(unit)) return unit;
    throw new Refusal("BAD_USER_INPUT", `expected one of ${units.join(", ")}`);
  },
});

/** The transporters with these codes that the importer may see. `named` refuses any other code. */
export async function findTransporters({ session, tx }: ImportRun, codes: readonly string[]) {
  const visible = indexBy(await transportersOf(tx, staffScope(session.actor)), ({ code }) => code);
  const all = unique(codes).flatMap((code) => visible.get(code) ?? []);
  function named(code: string): TransporterRow {
    const transporter = visible.get(code);
    if (transporter) return transporter;
    const message = `No such transporter.${didYouMean(code, visible.keys())}`;
    throw new Refusal("TRANSPORTER_NOT_FOUND", message, "transporter");
  }
  return { all, named };
}

export function requireNotFuture({ session }: ImportRun, utility: string, day: Day, field: string): void {
  const today = session.today(utility);
  if (day > today) throw badInput(field, `is after the business date, ${today}`);
}
