import { idsOf } from "../../app/batch.js";
import type { AccountRow } from "../../app/command.js";
import { later } from "../../core/day.js";
import { loadLedgers, settle } from "../../ledger/settle.js";
import { latestPayments, latestStatementLines, type HistoryWanted } from "../../payments/history.js";
import { outcomesOf, type PaymentRow } from "../../payments/payment.js";
import { accountById } from "../common/loaders.js";
import { batched } from "../server/context.js";

export const paymentsOf = batched(({ db }, wanted: readonly HistoryWanted[]) => latestPayments(db, wanted));

export const statementOf = batched(({ db }, wanted: readonly HistoryWanted[]) =>
  latestStatementLines(db, wanted),
);

export const outcomeOf = batched(
  async (context, payments: readonly PaymentRow[]) => {
    const wanted = payments.map(async ({ id, accountId }) => {
      const { utility } = await accountById(context, accountId);
      return { id, accountId, asOf: context.today(utility) };
    });
    return outcomesOf(context.db, await Promise.all(wanted));
  },
  ({ id }) => id,
);

export const settlementOf = batched(
  async ({ db, today }, accounts: readonly AccountRow[]) => {
    const latest = accounts.map(({ utility }) => today(utility)).reduce(later);
    const ledgers = await loadLedgers(db, idsOf(accounts), latest);
    return accounts.map(({ id, utility }) => {
      const day = today(utility);
      const entries = (ledgers.get(id) ?? []).filter(({ postedOn }) => postedOn <= day);
      return settle(entries, day);
    });
  },
  ({ id }) => id,
);
