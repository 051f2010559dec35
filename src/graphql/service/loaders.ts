import type { AccountRow } from "../../app/command.js";
import { groupBy } from "../../core/lists.js";
import { must } from "../../core/refusal.js";
import { loadRateOptions, type RateOption } from "../../service/rate-options.js";
import { loadRequests } from "../../service/requests.js";
import { batched } from "../server/context.js";

/** Newest first. A move is among those of both its accounts. */
export const requestsOf = batched(async ({ db }, accountIds: readonly string[]) => {
  const requests = await loadRequests(db, accountIds);
  return accountIds.map((id) => requests.filter((one) => one.accountId === id || one.newAccountId === id));
});

export const rateOptionsOf = batched(
  async (context, accounts: readonly AccountRow[]) => {
    const found = new Map<string, RateOption[]>();
    for (const some of groupBy(accounts, ({ utility }) => utility).values()) {
      const options = await loadRateOptions(context, context.db, some);
      some.forEach(({ id }, index) => found.set(id, must(options[index])));
    }
    return accounts.map(({ id }) => must(found.get(id)));
  },
  ({ id }) => id,
);
