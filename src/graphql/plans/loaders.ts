import { idsOf } from "../../app/batch.js";
import type { AccountRow } from "../../app/command.js";
import { billsOfYears, budgetAmountsOf, deferredBalances, openBudgets } from "../../billing/budget/budget.js";
import type { Day } from "../../core/day.js";
import { ZERO } from "../../core/decimal.js";
import { groupBy } from "../../core/lists.js";
import { must } from "../../core/refusal.js";
import { loadLedgers } from "../../ledger/settle.js";
import { loadPlans } from "../../plans/arrears.js";
import { loadStandings } from "../../plans/standing.js";
import { accountById } from "../common/loaders.js";
import { batched, batchedByAccount, type Context } from "../server/context.js";

/** A loader by account id that asks once for each utility, since each has its own tariff and its own today. */
const batchedByUtility = <Value>(
  load: (context: Context, accounts: AccountRow[], utility: string, today: Day) => Promise<readonly Value[]>,
) =>
  batched(async (context, ids: readonly string[]) => {
    const accounts = await Promise.all(ids.map((id) => accountById(context, id)));
    const found = new Map<string, Value | undefined>();
    for (const [utility, some] of groupBy(accounts, (account) => account.utility)) {
      const values = await load(context, some, utility, context.today(utility));
      some.forEach(({ id }, index) => found.set(id, values[index]));
    }
    return ids.map((id) => must(found.get(id)));
  });

export const standingOf = batchedByUtility(async ({ db, tariffs }, accounts, utility, today) =>
  loadStandings(db, (await tariffs.current(db, utility)).tariff, accounts, today),
);

export const ledgerOf = batchedByUtility(async ({ db }, accounts, _, today) => {
  const ledgers = await loadLedgers(db, idsOf(accounts), today);
  return accounts.map(({ id }) => ({ entries: ledgers.get(id) ?? [], today }));
});

export const budgetProgressOf = batchedByUtility(async ({ db }, accounts, _, today) => {
  const bills = await billsOfYears(db, await openBudgets(db, idsOf(accounts)), today);
  const deferred = await deferredBalances(db, idsOf(accounts), today);
  return accounts.map(({ id }) => ({
    bills: bills.get(id)?.length ?? 0,
    deferred: deferred.get(id) ?? ZERO,
  }));
});

export const plansOf = batched(async ({ db }, accountIds: readonly string[]) => {
  const plans = await loadPlans(db, accountIds);
  return accountIds.map((id) => plans.get(id) ?? []);
});

export const openBudgetsOf = batchedByAccount(({ db }, accountIds) => openBudgets(db, accountIds));

export const budgetAmountOf = batched(async ({ db }, billIds: readonly string[]) => {
  const amounts = await budgetAmountsOf(db, billIds);
  return billIds.map((id) => amounts.get(id) ?? null);
});
