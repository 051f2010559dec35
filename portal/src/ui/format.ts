// Amounts stay text: Intl formats a decimal string exactly.
import type { GasUnit, PlaceFragment } from "../generated/operations";

const USD = new Intl.NumberFormat("en-US", { style: "currency", currency: "USD" });
const PRICE = new Intl.NumberFormat("en-US", {
  style: "currency",
  currency: "USD",
  maximumFractionDigits: 6,
});
const CHANGE = new Intl.NumberFormat("en-US", {
  style: "currency",
  currency: "USD",
  signDisplay: "exceptZero",
});
const NUMBER = new Intl.NumberFormat("en-US", { maximumFractionDigits: 3 });
const DAY = new Intl.DateTimeFormat("en-US", { dateStyle: "medium", timeZone: "UTC" });
const MONTH = new Intl.DateTimeFormat("en-US", { month: "short", year: "numeric", timeZone: "UTC" });
const UNITS: Record<GasUnit, string> = { CCF: "Ccf", MCF: "Mcf", THERM: "therms", DTH: "Dth" };

export const dollars = (amount: string) => USD.format(amount as `${number}`);
export const unitPrice = (amount: string) => PRICE.format(amount as `${number}`);
/** With its sign: `+$3.05`. */
export const change = (amount: string) => CHANGE.format(amount as `${number}`);
export const number = (amount: string | number) => NUMBER.format(amount as `${number}`);
export const unitName = (unit: GasUnit) => UNITS[unit];
/** After "per". */
export const unitOf = (unit: GasUnit) => UNITS[unit].replace(/s$/, "");
export const quantity = ({ amount, unit }: { amount: string; unit: GasUnit }) =>
  `${number(amount)} ${UNITS[unit]}`;

/** For comparing and drawing only. No amount that is shown or sent is worked out in the browser. */
export const sign = (amount: string) => Math.sign(Number(amount));
export const magnitude = (amount: string) => amount.replace("-", "");

export const date = (day: string) => DAY.format(new Date(day));
export const dueBy = ({ amount, dueOn }: { amount: string; dueOn: string }) =>
  `${dollars(amount)} by ${date(dueOn)}`;
/** Of a day, or of `2024-06`. */
export const month = (day: string) => MONTH.format(new Date(day));
export const period = (span: { previousReadOn: string; currentReadOn: string }) =>
  DAY.formatRange(new Date(span.previousReadOn), new Date(span.currentReadOn));

export const address = ({ street, city, state, postalCode }: PlaceFragment) =>
  `${street}, ${city}, ${state} ${postalCode}`;

/** `USAGE_TOO_HIGH` becomes `Usage too high`. */
export const words = (value: string) => value.charAt(0) + value.slice(1).toLowerCase().replaceAll("_", " ");
