// Rows for the importers, so that a test states only what matters to it.
import { addDays, eachDay } from "../../src/core/day.js";

const HOMES = {
  "vectren-north": { rate_schedule: "210", state: "IN", postal_code: "47150", weather_zone: "southern" },
  "vectren-ohio": { rate_schedule: "310", state: "OH", postal_code: "45402" },
  "westfield-gas": { rate_schedule: "D20", state: "IN", postal_code: "46074" },
  "ohio-valley-gas": { rate_schedule: "41", state: "IN", postal_code: "47586", weather_zone: "tell-city" },
  "indiana-natural-gas": { rate_schedule: "G", state: "IN", postal_code: "47454" },
};

/** A household's row of an accounts file. Its customer is `C<number>` and its meter `M<number>`. */
export const accountRow = (number, { utility = "vectren-north", ...rest } = {}) => ({
  account_number: number,
  utility,
  customer_ref: `C${number}`,
  name: `Household ${number}`,
  email: `c${number}@example.com`.toLowerCase(),
  customer_class: "RESIDENTIAL",
  street: `${number} Example St`,
  city: "Exampleton",
  read_day: "1",
  meter_serial: `M${number}`,
  meter_dials: "4",
  meter_capacity_cfh: "250",
  billing_starts_on: "2024-01-01",
  ...HOMES[utility],
  ...rest,
});

/** `readings` is by date. */
export const readRows = (number, readings, serial = `M${number}`) =>
  Object.entries(readings).map(([read_on, reading]) => ({
    account_number: number,
    meter_serial: serial,
    read_on,
    reading: String(reading),
    read_type: "ACTUAL",
  }));

/** One therm to the Ccf, at every utility that bills heat. */
export const EVEN_BTU = Object.keys(HOMES)
  .filter((utility) => utility !== "vectren-ohio")
  .map((utility) => ({ utility, effective_on: "2020-01-01", therms_per_ccf: "1" }));

/** The same degree days on each day of the period between two reads. */
export const weatherRows = (previousReadOn, currentReadOn, degreeDays) =>
  [...eachDay(addDays(previousReadOn, 1), currentReadOn)].map((date) => ({
    date,
    degree_days: String(degreeDays),
  }));

/** Imports one account and its reads. */
export async function openAccount(world, number, readings, row = {}) {
  await world.import("accounts", [accountRow(number, row)]);
  if (Object.keys(readings).length > 0) await world.import("reads", readRows(number, readings));
}
