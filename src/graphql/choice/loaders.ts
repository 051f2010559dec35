import type { AccountRow } from "../../app/command.js";
import { loadCandidates } from "../../choice/load.js";
import { groupBy, indexBy } from "../../core/lists.js";
import { must } from "../../core/refusal.js";
import { loadEnrollments } from "../../supply/enrollments.js";
import { batched, batchedByAccount } from "../server/context.js";
import { currentTariff } from "../tariffs/loaders.js";

export const enrollmentsOf = batchedByAccount(async ({ db }, ids) =>
  [...(await loadEnrollments(db, ids)).values()].flat(),
);

export const candidateOf = batched(
  async (context, all: readonly AccountRow[]) => {
    const loading = [...groupBy(all, ({ utility }) => utility)].map(async ([utility, accounts]) =>
      loadCandidates({
        tx: context.db,
        tariff: await currentTariff(context, utility),
        accounts,
        today: context.today(utility),
      }),
    );
    const byId = indexBy((await Promise.all(loading)).flat(), ({ account }) => account.id);
    return all.map(({ id }) => must(byId.get(id)));
  },
  ({ id }) => id,
);
