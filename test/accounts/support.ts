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
