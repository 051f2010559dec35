import type { AccountRow } from "../../app/command.js";
import { groupBy } from "../../core/lists.js";
import { must } from "../../core/refusal.js";
import type { SupplierRow } from "../../supply/supplier.js";
import { batched, batchedById, type Context } from "../server/context.js";

/** The account that a record belongs to. Never for an id that a caller gave: that goes through `findAccount`. */
export const accountById = batchedById(
  ({ db }, ids) => db.sql<AccountRow>`SELECT * FROM "Account" WHERE id = ANY(${ids}::uuid[])`,
);

/** The supplier that a record names. Its private fields have access rules of their own. */
export const supplierById = batchedById(
  ({ db }, ids) => db.sql<SupplierRow>`SELECT * FROM "Supplier" WHERE id = ANY(${ids}::uuid[])`,
);

/** A loader from a function that answers for the accounts of one utility at a time. */
export const batchedByUtility = <Value>(
  load: (context: Context, accounts: readonly AccountRow[]) => Promise<readonly Value[]>,
) =>
  batched(
    async (context, accounts: readonly AccountRow[]) => {
      const found = new Map<string, Value>();
      for (const some of groupBy(accounts, ({ utility }) => utility).values()) {
        const values = await load(context, some);
        some.forEach(({ id }, index) => found.set(id, must(values[index])));
      }
      return accounts.map(({ id }) => must(found.get(id)));
    },
    ({ id }) => id,
  );
