import { loadRateOptions } from "../../service/rate-options.js";
import { loadRequests } from "../../service/requests.js";
import { batchedByUtility } from "../common/loaders.js";
import { batched } from "../server/context.js";

/** Newest first. A move is among those of both its accounts. */
export const requestsOf = batched(async ({ db }, accountIds: readonly string[]) => {
  const requests = await loadRequests(db, accountIds);
  return accountIds.map((id) => requests.filter((one) => one.accountId === id || one.newAccountId === id));
});

export const rateOptionsOf = batchedByUtility(({ session, tx, accounts }) =>
  loadRateOptions(session, tx, accounts),
);
