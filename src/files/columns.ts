// What the cells of an imported file may hold. A column turns a cell's text into a value, or refuses it.
import { isDay, type Day } from "../core/day.js";
import { Decimal, isDecimal, type Numeric } from "../core/decimal.js";
import { MAX_MONEY, type Money } from "../core/money.js";
import { Refusal } from "../core/refusal.js";

export interface Column<T> {
  /** Whether the file must have the column, and every row a value in it. */
  readonly required: boolean;
  /** Other headings that a file may give it. */
  readonly synonyms?: readonly string[];
  /** `cell` is trimmed and not empty. */
  readonly read: (cell: string) => T;
}

export type Columns = Readonly<Record<string, Column<unknown>>>;
export type Values<C extends Columns> = { readonly [Name in keyof C]: ReturnType<C[Name]["read"]> };

const expected = (what: string) => new Refusal("BAD_USER_INPUT", `expected ${what}`);
const column = <T>(read: (cell: string) => T): Column<T> => ({ required: true, read });

export const optional = <T>(base: Column<T>): Column<T | undefined> => ({ ...base, required: false });

export const alsoCalled = <T>(base: Column<T>, ...synonyms: string[]): Column<T> => ({ ...base, synonyms });

export const text = (maxLength = 200): Column<string> =>
  column((cell) => {
    if (cell.length > maxLength) throw expected(`at most ${maxLength} characters`);
    if (/\p{Control}/u.test(cell)) throw expected("text without line breaks or control characters");
    // The decoder's mark for a byte that it could not read.
    if (cell.includes("\uFFFD")) throw expected("UTF-8 text; save the file as CSV UTF-8");
    return cell;
  });

export const day: Column<Day> = column((cell) => {
  if (!isDay(cell)) throw expected("a real date written YYYY-MM-DD");
  return cell;
});

export const decimal = (min: Numeric, max: Numeric, places = 10): Column<string> =>
  column((cell) => {
    const value = isDecimal(cell) ? new Decimal(cell) : undefined;
    if (!value || value.lt(min) || value.gt(max))
      throw expected(`a number from ${min.toString()} to ${max.toString()}`);
    if (value.decimalPlaces() > places)
      throw expected(places ? `at most ${places} decimals` : "a whole number");
    return value.toFixed();
  });

export const integer = (min: number, max: number): Column<number> =>
  column((cell) => Number(decimal(min, max, 0).read(cell)));

export const money = (min: Numeric = `-${MAX_MONEY}`): Column<Money> =>
  column((cell) => new Decimal(decimal(min, MAX_MONEY, 2).read(cell)).toFixed(2));

export const oneOf = <T extends string>(choices: readonly T[]): Column<T> =>
  column((cell) => {
    const choice = choices.find((one) => one.toLowerCase() === cell.toLowerCase());
    if (!choice) throw expected(`one of ${choices.join(", ")}`);
    return choice;
  });

export const flag: Column<boolean> = column((cell) =>
  ["yes", "y", "true", "1"].includes(oneOf(["yes", "no", "y", "n", "true", "false", "1", "0"]).read(cell)),
);

/** Ids with spaces, semicolons, bars or commas between them. */
export const list: Column<string[]> = column((cell) => [...new Set(cell.split(/[\s;|,]+/).filter(Boolean))]);
