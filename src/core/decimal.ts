import { Decimal as DecimalJs } from "decimal.js";
import { badInput, quoted } from "./refusal.js";

/** Sixty digits hold every product of bounded inputs exactly, so only a division can round. */
export const Decimal = DecimalJs.clone({
  precision: 60,
  rounding: DecimalJs.ROUND_HALF_UP,
  toExpNeg: -60,
  toExpPos: 60,
});
export type Decimal = DecimalJs;
export type Numeric = Decimal | string | number;

export const ZERO = new Decimal(0);
export const ONE = new Decimal(1);

export const sum = (values: readonly Numeric[]): Decimal =>
  values.reduce<Decimal>((total, value) => total.plus(value), ZERO);

const PLAIN_NUMBER = /^-?(\d{1,15}(\.\d{1,30})?|\.\d{1,30})$/;

/** Digits with an optional sign and point: no exponent, grouping, `NaN` or `Infinity`. */
export const isDecimal = (text: unknown): text is string =>
  typeof text === "string" && PLAIN_NUMBER.test(text);

export function parseDecimal(field: string, text: unknown, min: Numeric, max: Numeric): Decimal {
  if (!isDecimal(text)) {
    throw badInput(
      field,
      `must be a plain number of at most 15 digits, such as "12.5", not ${quoted(text)}.`,
    );
  }
  const value = new Decimal(text);
  if (value.lt(min) || value.gt(max)) {
    throw badInput(field, `must be from ${min.toString()} to ${max.toString()}, not ${text}.`);
  }
  return value;
}

export function parseInteger(field: string, value: unknown, min: number, max: number): number {
  if (typeof value !== "number" || !Number.isInteger(value) || value < min || value > max) {
    throw badInput(field, `must be a whole number from ${min} to ${max}, not ${String(value)}.`);
  }
  return value;
}
