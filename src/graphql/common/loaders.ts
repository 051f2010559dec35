import type { AccountRow } from "../../app/command.js";
import { indexBy } from "../../core/lists.js";
import { must } from "../../core/refusal.js";
import { batched } from "../server/context.js";

/** The account that a record belongs to. Never for an id that a caller gave: that goes through `findAccount`. */
export const accountById = batched(async ({ db }, ids: readonly string[]) => {
  const accounts = await db.sql<AccountRow>`SELECT * FROM "Account" WHERE id = ANY(${ids}::uuid[])`;
  const byId = indexBy(accounts, ({ id }) => id);
  return ids.map((id) => must(byId.get(id)));
});
