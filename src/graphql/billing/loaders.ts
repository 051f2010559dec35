import type { AccountRow } from "../../app/command.js";
import type { HoldRow } from "../../billing/holds.js";
import { latestBills, type BillsWanted } from "../../billing/queries.js";
import { indexBy } from "../../core/lists.js";
import { balancesOf } from "../../ledger/balances.js";
import { batched } from "../server/context.js";

export const billsOf = batched(({ db }, wanted: readonly BillsWanted[]) => latestBills(db, wanted));

export const balanceOf = batched(
  ({ db, today }, accounts: readonly AccountRow[]) =>
    balancesOf(
      db,
      accounts.map(({ id }) => id),
      accounts.map(({ utility }) => today(utility)),
    ),
  ({ id }) => id,
);

export const openHoldOf = batched(async ({ db }, accountIds: readonly string[]) => {
  const holds = await db.sql<HoldRow>`
    SELECT * FROM "BillHold" WHERE "accountId" = ANY(${accountIds}::uuid[]) AND "clearedOn" IS NULL`;
  const found = indexBy(holds, ({ accountId }) => accountId);
  return accountIds.map((id) => found.get(id) ?? null);
});
