import type { BudgetRow } from "../../billing/budget/budget.js";
import type { BudgetOffer } from "../../plans/budget-offer.js";
import type { PlanOffer } from "../../plans/offers.js";
import type { PlanRow } from "../../plans/plan.js";

export type PaymentPlanParent = PlanRow;
export type PaymentPlanOfferParent = PlanOffer;
export type BudgetPlanParent = BudgetRow;
export type BudgetOfferParent = BudgetOffer;
