import type { AccountRow } from "../../app/command.js";
import type { Day } from "../../core/day.js";
import { groupBy } from "../../core/lists.js";
import { must } from "../../core/refusal.js";
import type { Db } from "../../db/database.js";
import { assessDeposits } from "../../deposits/assess.js";
import { loadHistories } from "../../deposits/history.js";
import { loadDeposits, statementOf, type DepositRow } from "../../deposits/holding.js";
import { canBeEarnedBack, progressOf } from "../../deposits/progress.js";
import type { Tariff } from "../../tariff/model.js";
import { accountById } from "../common/loaders.js";
import { batched, batchedByAccount, type Context } from "../server/context.js";
import { currentTariff } from "../tariffs/loaders.js";

/** A loader whose function answers for the accounts of one utility at a time. */
const batchedByUtility = <Value>(
  load: (db: Db, tariff: Tariff, accounts: readonly AccountRow[], today: Day) => Promise<readonly Value[]>,
) =>
  batched(
    async (context, accounts: readonly AccountRow[]) => {
      const answers = new Map<string, Value | undefined>();
      for (const [utility, own] of groupBy(accounts, (account) => account.utility)) {
        const values = await load(
          context.db,
          await currentTariff(context, utility),
          own,
          context.today(utility),
        );
        own.forEach(({ id }, index) => answers.set(id, values[index]));
      }
      return accounts.map(({ id }) => answers.get(id) ?? null);
    },
    ({ id }) => id,
  );

export const assessmentOf = batchedByUtility(async (db, tariff, accounts, today) =>
  tariff.depositRules ? assessDeposits(db, tariff, accounts, today) : [],
);

const historiesOf = batchedByUtility(async (db, tariff, accounts, today) => {
  const histories = await loadHistories(db, tariff.id, accounts, today);
  return accounts.map(({ customerId }) => histories.get(customerId));
});

const everyDeposit = batchedByAccount(({ db }, accountIds) => loadDeposits(db, accountIds));

/** Newest first, as they stood on the business date. */
export async function depositsOf(context: Context, { id, utility }: AccountRow): Promise<DepositRow[]> {
  const today = context.today(utility);
  return (await everyDeposit(context, id))
    .filter(({ requiredOn }) => requiredOn <= today)
    .map((deposit) =>
      (deposit.endedOn ?? today) > today ? { ...deposit, endedOn: null, outcome: null } : deposit,
    );
}

async function factsOf(context: Context, { accountId }: DepositRow) {
  const account = await accountById(context, accountId);
  const [tariff, histories] = await Promise.all([
    currentTariff(context, account.utility),
    historiesOf(context, account),
  ]);
  return { account, tariff, histories: must(histories), today: context.today(account.utility) };
}

export const holdingOfDeposit = batched(
  (context, deposits: readonly DepositRow[]) =>
    Promise.all(
      deposits.map(async (deposit) => {
        const { tariff, histories, today } = await factsOf(context, deposit);
        const { entries } = must(histories.find(({ id }) => id === deposit.accountId));
        return statementOf(tariff, deposit, entries, today);
      }),
    ),
  ({ id }) => id,
);

export async function progressOfDeposit(context: Context, deposit: DepositRow) {
  const { account, tariff, histories, today } = await factsOf(context, deposit);
  if (!tariff.depositRules || !canBeEarnedBack(deposit, account, today)) return null;
  return progressOf(tariff, deposit, histories, today);
}
