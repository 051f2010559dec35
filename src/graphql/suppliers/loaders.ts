import { supplierScope } from "../../app/access.js";
import type { AccountRow } from "../../app/command.js";
import { groupBy, indexBy } from "../../core/lists.js";
import { toRow } from "../../db/rows.js";
import { loadPastYears, type PastYear } from "../../suppliers/comparison.js";
import { loadOffers, type Offer } from "../../suppliers/offers.js";
import { poolSizes } from "../../suppliers/pools.js";
import type { Day } from "../../core/day.js";
import type { Db } from "../../db/database.js";
import type { Tariff } from "../../tariff/model.js";
import { batched } from "../server/context.js";
import { currentTariff } from "../tariffs/loaders.js";

/** Undefined for a supplier whose private fields are not the caller's to see. */
export const supplierInScope = batched(async ({ db, actor }, ids: readonly string[]) => {
  const found = await db.prisma.supplier.findMany({
    where: { AND: [supplierScope(actor), { id: { in: [...ids] } }] },
  });
  const byId = indexBy(found.map(toRow), ({ id }) => id);
  return ids.map((id) => byId.get(id));
});

export const sizeOfPool = batched(({ db }, ids: readonly string[]) => poolSizes(db, ids));

/** A loader from a function that answers for the accounts of one utility, by their ids. */
const batchedByUtility = <T>(
  load: (
    db: Db,
    tariff: Tariff,
    accounts: readonly AccountRow[],
    today: Day,
  ) => Promise<Map<string, T | undefined>>,
) =>
  batched(
    async (context, accounts: readonly AccountRow[]) => {
      const answers = new Map<string, Map<string, T | undefined>>();
      for (const [id, own] of groupBy(accounts, ({ utility }) => utility))
        answers.set(id, await load(context.db, await currentTariff(context, id), own, context.today(id)));
      return accounts.map(({ id, utility }) => answers.get(utility)?.get(id));
    },
    ({ id }) => id,
  );

export const offersTo = batchedByUtility<Offer[]>(loadOffers);
export const pastYearOf = batchedByUtility<PastYear>(loadPastYears);
