/** A row of an accounts file, for account `n` with its own customer, address and meter. */
export const row = (n, extra = {}) => ({
  account_number: `00${n}`,
  utility: "vectren-north",
  customer_ref: `C${n}`,
  name: `Household ${n}`,
  customer_class: "RESIDENTIAL",
  rate_schedule: "210",
  street: `${n} Elm St`,
  city: "New Albany",
  state: "IN",
  postal_code: "47150",
  weather_zone: "southern",
  read_day: "15",
  meter_serial: `M${n}`,
  meter_dials: "4",
  billing_starts_on: "2024-01-15",
  ...extra,
});

/** A row for account `n`, at the premises of account `before`. */
export const successor = (n, before, extra) =>
  row(n, { street: `${before} Elm St`, meter_serial: `M${before}`, ...extra });

export const OHIO = { utility: "vectren-ohio", rate_schedule: "310", state: "OH", weather_zone: "" };

export const LIGHTS = { rate_schedule: "211", meter_serial: "", meter_dials: "", fixtures: "2" };

/** Reads of the meter of account `n`, by day. */
export const reads = (n, byDay) =>
  Object.entries(byDay).map(([day, reading]) => ({
    account_number: `00${n}`,
    meter_serial: `M${n}`,
    read_on: day,
    reading: String(reading),
    read_type: "ACTUAL",
  }));

/** An Ohio account, which needs no weather, billed from January 15 through March 15, 2024. */
export async function billedAccount(world, n) {
  await world.import("btu-factors", [
    { utility: "vectren-ohio", effective_on: "2024-01-01", therms_per_ccf: "1.07" },
  ]);
  await world.import("accounts", [row(n, OHIO)]);
  await world.import("reads", reads(n, { "2024-01-15": 1000, "2024-02-15": 1100, "2024-03-15": 1180 }));
  await world.runDay();
}

/** An account's periods as `from to ccf`. */
export async function periodsOf(world, number) {
  const periods = await world.app.db.sql`
    SELECT p.* FROM "UsagePeriod" p JOIN "Account" a ON a.id = p."accountId"
    WHERE a.number = ${number} ORDER BY "currentReadOn"`;
  return periods.map(({ previousReadOn, currentReadOn, ccf }) => `${previousReadOn} ${currentReadOn} ${ccf}`);
}
