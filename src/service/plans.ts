// The commands that start and end payment plans and budget billing.
import type { Session } from "../app/access.js";
import { batchOf, type Batch } from "../app/batch.js";
import { accountCommand, type AccountRow } from "../app/command.js";
import { remind } from "../app/reminders.js";
import { endBudgets, enrolInBudget } from "../billing/budget/enrol.js";
import { relieve } from "../collections/relieve.js";
import { money, parseMoney, type Money } from "../core/money.js";
import { badInput, must, Refusal } from "../core/refusal.js";
import { planOn } from "../plans/arrears.js";
import { agreedLevel, budgetOfferFor } from "../plans/budget-offer.js";
import { planOffersFor } from "../plans/offers.js";
import type { PlanRow } from "../plans/plan.js";
import { recordEndings, recordPlan } from "../plans/record.js";
import { reviewPlans } from "../plans/review.js";
import { loadStandings, type Standing } from "../plans/standing.js";
import { unknownChoice } from "../tariff/lookup.js";

interface OnOneAccount {
  readonly accountNumber: string;
  readonly idempotencyKey?: string;
}

/** Reviews the plan first, so that one already missed or paid counts as such even if the daily run is behind. */
const planCommand = <T>(
  session: Session,
  action: string,
  { idempotencyKey, ...detail }: OnOneAccount,
  work: (batch: Batch, standing: Standing) => Promise<T>,
) =>
  accountCommand(session, { action, account: detail.accountNumber, detail, idempotencyKey }, async (on) => {
    const batch = await batchOf(session, on);
    await reviewPlans(batch);
    const [standing] = await loadStandings(on.tx, batch.tariff, batch.accounts, on.today);
    return work(batch, must(standing));
  });

interface StartPaymentPlan extends OnOneAccount {
  readonly code: string;
  readonly monthlyIncome?: Money | null;
  readonly budgetAmount?: Money | null;
}

export const startPaymentPlan = (session: Session, input: StartPaymentPlan): Promise<PlanRow> =>
  planCommand(session, "startPaymentPlan", input, async (batch, standing) => {
    const byStaff = session.actor.role === "staff";
    const income =
      input.monthlyIncome == null ? undefined : money(parseMoney("monthlyIncome", input.monthlyIncome, 0));
    const offers = planOffersFor(standing, byStaff, income);
    if (offers.length === 0) throw new Refusal("NOT_OFFERED", "The utility has no payment plans.");
    const offer = offers.find(({ code }) => code === input.code);
    if (!offer)
      throw unknownChoice(
        "code",
        input.code,
        offers.map(({ code }) => code),
      );
    if (offer.obstacle) throw offer.obstacle;
    if (!offer.agreement) throw badInput("monthlyIncome", "is needed for this plan.");
    if (income !== undefined && !offer.needsIncome)
      throw badInput("monthlyIncome", "is not used by this plan.");

    if (offer.withBudget && !standing.budget)
      await enrolInBudget(
        batch,
        standing.account,
        agreedLevel(standing, byStaff, "budgetAmount", input.budgetAmount),
      );
    else if (input.budgetAmount != null)
      throw badInput("budgetAmount", "is only for a plan that starts budget billing.");
    const plan = await recordPlan(
      batch,
      standing.account.id,
      offer.code,
      offer.agreement,
      offer.instalments[0],
    );
    await relieve(batch);
    return plan;
  });

export const cancelPaymentPlan = (session: Session, input: OnOneAccount): Promise<PlanRow> =>
  planCommand(session, "cancelPaymentPlan", input, async (batch, { plans, today }) => {
    const plan = planOn(plans, today);
    if (plan?.endedOn !== null) throw new Refusal("NOT_ON_PLAN", "The account is not on a payment plan.");
    const [ended] = await recordEndings(batch, [{ plan, ending: { cause: "asked", endedOn: today } }]);
    await remind(batch.tx, [{ accountId: plan.accountId, dueOn: today }]);
    return must(ended);
  });

export const startBudgetBilling = (
  session: Session,
  input: OnOneAccount & { readonly monthlyAmount?: Money | null },
): Promise<AccountRow> =>
  planCommand(session, "startBudgetBilling", input, async (batch, standing) => {
    const byStaff = session.actor.role === "staff";
    const offer = budgetOfferFor(standing, byStaff);
    if (!offer) throw new Refusal("NOT_OFFERED", "The utility has no budget billing.");
    if (offer.obstacle) throw offer.obstacle;
    await enrolInBudget(
      batch,
      standing.account,
      agreedLevel(standing, byStaff, "monthlyAmount", input.monthlyAmount),
    );
    return standing.account;
  });

/** Answers with the account's id. */
export const stopBudgetBilling = (session: Session, input: Required<OnOneAccount>): Promise<string> =>
  planCommand(session, "stopBudgetBilling", input, async (batch, { account, budget, plans, today }) => {
    if (!budget) throw new Refusal("NOT_ON_BUDGET", "The account is not on budget billing.");
    const terms = planOn(plans, today)?.terms;
    if (terms?.kind === "parts" && terms.withBudget)
      throw new Refusal(
        "BUDGET_REQUIRED",
        `The account's plan needs budget billing. Finish or cancel it first.`,
      );
    await endBudgets(batch, [budget]);
    await relieve(batch);
    return account.id;
  });
