import type { AccountRow } from "../../app/command.js";
import { indexBy } from "../../core/lists.js";
import { must } from "../../core/refusal.js";
import type { SupplierRow } from "../../supply/supplier.js";
import { batched } from "../server/context.js";

/** The account that a record belongs to. Never for an id that a caller gave: that goes through `findAccount`. */
export const accountById = batched(async ({ db }, ids: readonly string[]) => {
  const accounts = await db.sql<AccountRow>`SELECT * FROM "Account" WHERE id = ANY(${ids}::uuid[])`;
  const byId = indexBy(accounts, ({ id }) => id);
  return ids.map((id) => must(byId.get(id)));
});

/** The supplier that a record names. Its private fields have access rules of their own. */
export const supplierById = batched(async ({ db }, ids: readonly string[]) => {
  const suppliers = await db.sql<SupplierRow>`SELECT * FROM "Supplier" WHERE id = ANY(${ids}::uuid[])`;
  const byId = indexBy(suppliers, ({ id }) => id);
  return ids.map((id) => must(byId.get(id)));
});
