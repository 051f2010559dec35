/** A request that the rules turn down. Expected, safe to show, and never the sign of a fault. */
export class Refusal extends Error {
  override readonly name = "Refusal";

  constructor(
    /** Stable, for programs: `NO_RATE_IN_FORCE`. */
    readonly code: string,
    message: string,
    /** The input field at fault, dotted when nested: `usage.amount`. */
    readonly field?: string,
  ) {
    super(message);
  }
}

/** `problem` completes a sentence that starts with the field's name. */
export const badInput = (field: string, problem: string): Refusal =>
  new Refusal("BAD_USER_INPUT", `${field} ${problem}`, field);

/** Also the answer for a record that exists but is not the caller's. */
export const notFound = (what: string, field?: string): Refusal =>
  new Refusal(`${what.toUpperCase().replaceAll(" ", "_")}_NOT_FOUND`, `No such ${what}.`, field);

/** A caller's text for use in a message: quoted, escaped and of bounded length. */
export function quoted(text: unknown): string {
  const whole = String(text);
  return JSON.stringify(whole.length > 60 ? `${whole.slice(0, 60)}...` : whole);
}

/** For a value that the code, not the caller, has promised. */
export function must<T>(value: T | null | undefined, what = "a value"): T {
  if (value == null) throw new Error(`Expected ${what}.`);
  return value;
}
