import type { AccountRow } from "../../app/command.js";
import type { SupplierRow } from "../../supply/supplier.js";
import { batchedById } from "../server/context.js";

/** The account that a record belongs to. Never for an id that a caller gave: that goes through `findAccount`. */
export const accountById = batchedById(
  ({ db }, ids) => db.sql<AccountRow>`SELECT * FROM "Account" WHERE id = ANY(${ids}::uuid[])`,
);

/** The supplier that a record names. Its private fields have access rules of their own. */
export const supplierById = batchedById(
  ({ db }, ids) => db.sql<SupplierRow>`SELECT * FROM "Supplier" WHERE id = ANY(${ids}::uuid[])`,
);
