import type { CustomerRow, MeterRow, PremisesRow } from "../../accounts/occupancy.js";
import { accountScope } from "../../app/access.js";
import type { AccountRow } from "../../app/command.js";
import { groupBy, indexBy } from "../../core/lists.js";
import { must } from "../../core/refusal.js";
import { toRow, type Row } from "../../db/rows.js";
import type { ContractPrice } from "../../generated/prisma/client.js";
import { loadRates } from "../../pricing/account-rates.js";
import { batched } from "../server/context.js";

function oneEach<T extends { id: string }>(ids: readonly string[], rows: readonly T[]): T[] {
  const byId = indexBy(rows, ({ id }) => id);
  return ids.map((id) => must(byId.get(id)));
}

function someEach<T>(ids: readonly string[], rows: readonly T[], ownerOf: (row: T) => string): T[][] {
  const byOwner = groupBy(rows, ownerOf);
  return ids.map((id) => byOwner.get(id) ?? []);
}

export const customerById = batched(async ({ db }, ids: readonly string[]) =>
  oneEach(ids, await db.sql<CustomerRow>`SELECT * FROM "Customer" WHERE id = ANY(${ids}::uuid[])`),
);

export const premisesById = batched(async ({ db }, ids: readonly string[]) =>
  oneEach(ids, await db.sql<PremisesRow>`SELECT * FROM "Premises" WHERE id = ANY(${ids}::uuid[])`),
);

/** Every meter that a premises has had, in the order that they were set. */
export const metersAt = batched(async ({ db }, premisesIds: readonly string[]) => {
  const meters = await db.sql<MeterRow>`
    SELECT * FROM "Meter" WHERE "premisesId" = ANY(${premisesIds}::uuid[])
    ORDER BY "installedOn" NULLS FIRST, serial`;
  return someEach(premisesIds, meters, ({ premisesId }) => premisesId);
});

export const ratesOf = batched(async ({ db }, accountIds: readonly string[]) => {
  const rates = await loadRates(db, accountIds);
  return accountIds.map((id) => rates.get(id) ?? []);
});

export const contractPricesOf = batched(async ({ db }, accountIds: readonly string[]) => {
  const prices = await db.sql<Row<ContractPrice>>`
    SELECT * FROM "ContractPrice" WHERE "accountId" = ANY(${accountIds}::uuid[]) ORDER BY "effectiveOn"`;
  return someEach(accountIds, prices, ({ accountId }) => accountId);
});

/** Only the accounts that the caller may see. */
const accountsBy = (owner: "customerId" | "premisesId") =>
  batched(async ({ db, actor }, ids: readonly string[]): Promise<AccountRow[][]> => {
    const where = { AND: [accountScope(actor), { [owner]: { in: ids } }] };
    const accounts = await db.prisma.account.findMany({ where });
    return someEach(ids, accounts.map(toRow), (account) => account[owner]);
  });

export const accountsOfCustomer = accountsBy("customerId");
export const accountsAtPremises = accountsBy("premisesId");
