import type { Circumstances } from "../conditions.js";
import { withFeeTaxes } from "../fees.js";
import type { ChargeLine } from "../quote.js";

export const WAIVER = "waiver";

/** Payment for gas that the utility took. A waiver is not one: it lessens a charge. */
export const isCredit = ({ code, amount }: ChargeLine): boolean => amount.startsWith("-") && code !== WAIVER;

/** Taxes fall on charges, less waivers, and never on a credit. */
export function taxesOn(
  facts: Circumstances,
  lines: readonly ChargeLine[],
  warnings: Set<string>,
): ChargeLine[] {
  const charges = lines.filter((line) => !isCredit(line));
  return withFeeTaxes(facts, charges, warnings).lines.slice(charges.length);
}
