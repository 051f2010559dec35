import { A_PRICED_YEAR, BILLS_A_YEAR, levelOf, type Level } from "../billing/budget/budget.js";
import { ZERO } from "../core/decimal.js";
import { dollars, money, parseMoney, type Money } from "../core/money.js";
import { badInput, Refusal } from "../core/refusal.js";
import { editionOn } from "../tariff/sections/section.js";
import { arrearsOf, planOn } from "./arrears.js";
import { barredFrom, type Standing } from "./standing.js";

export interface BudgetOffer {
  /** Undefined without a priced year. */
  readonly level: Level | undefined;
  readonly obstacle: Refusal | undefined;
  readonly citation: string;
  readonly warnings: readonly string[];
}

const noYear = (field?: string) =>
  new Refusal(
    "NO_USAGE_HISTORY",
    "There is not a year of usage to set a budget from. Staff can set one.",
    field,
  );

const pricedLevel = ({ priced }: Standing): Level | undefined =>
  priced && levelOf(priced.total, A_PRICED_YEAR, ZERO, BILLS_A_YEAR);

/** Vectren Ohio, Sheet No. 62: no arrears outside a plan, and no default on one. */
function obstacleTo({ budget, plans, entries, today }: Standing): Refusal | undefined {
  if (budget) return new Refusal("ALREADY_ON_BUDGET", "The account is already on budget billing.");
  const plan = planOn(plans, today);
  if (plan?.terms.kind === "income")
    return new Refusal("ALREADY_ON_PLAN", `The ${plan.terms.name} already sets what each bill asks for.`);
  const arrears = arrearsOf(plan, entries, today);
  if (arrears.isZero()) return undefined;
  const owed = dollars(money(arrears));
  return plan || plans.at(-1)?.outcome === "BROKEN"
    ? new Refusal(
        "PLAN_IN_DEFAULT",
        `A payment plan has not been kept. Pay the ${owed} that is past due first.`,
      )
    : new Refusal("PAST_DUE", `${owed} is past due. Pay it, or put it on a payment plan, first.`);
}

/** Undefined if the utility has no budget billing. `canSetAmount` is for staff, who need no priced year. */
export function budgetOfferFor(standing: Standing, canSetAmount: boolean): BudgetOffer | undefined {
  const rules = editionOn(standing.tariff.budgetBilling, standing.today);
  if (!rules) return undefined;
  const level = pricedLevel(standing);
  return {
    level,
    obstacle:
      barredFrom(standing, rules.classes) ??
      obstacleTo(standing) ??
      (level || canSetAmount ? undefined : noYear()),
    citation: rules.cite,
    warnings: rules.assumed ? [`The terms of budget billing are assumed: ${rules.assumed}`] : [],
  };
}

/** The amount to enrol at: the priced year's, or without one what staff gave as `field`. */
export function agreedLevel(
  standing: Standing,
  byStaff: boolean,
  field: string,
  given?: Money | null,
): Level {
  const level = pricedLevel(standing);
  if (given == null) {
    if (level) return level;
    throw noYear(field);
  }
  if (!byStaff) throw new Refusal("STAFF_ONLY", "Only staff can set a budget amount.", field);
  if (level) throw badInput(field, `must be left out: a year of usage sets it at ${dollars(level.amount)}.`);
  return { amount: money(parseMoney(field, given, "0.01")), calculation: "set by the utility's staff" };
}
