import type { Address } from "../accounts/values.js";
import { toDate, type Day } from "../core/day.js";
import { Decimal } from "../core/decimal.js";
import { dollars, type Money } from "../core/money.js";

const inEnglish = (day: Day, parts: Intl.DateTimeFormatOptions) =>
  toDate(day).toLocaleDateString("en-US", { ...parts, timeZone: "UTC" });

/** `Jan 31, 2015`. */
export const dateText = (day: Day): string => inEnglish(day, { dateStyle: "medium" });
export const monthText = (day: Day): string => inEnglish(day, { month: "short" });

const grouped = (digits: string) => digits.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));

/** `-$1,234.50`. */
export const moneyText = (amount: Money): string => dollars(grouped(amount));
export const numberText = (amount: string): string => grouped(new Decimal(amount).toFixed());

/** A line break in someone's own text must not add a line to an address. */
export const oneLine = (text: string): string => text.replace(/\s+/g, " ");

export const addressLines = ({ street, city, state, postalCode }: Address): string[] =>
  [street, `${city}, ${state} ${postalCode}`].map(oneLine);
