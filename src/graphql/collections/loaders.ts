import type { AccountRow } from "../../app/command.js";
import { loadStandings, type Standing } from "../../collections/standing.js";
import { groupBy, indexBy } from "../../core/lists.js";
import { must } from "../../core/refusal.js";
import { batched } from "../server/context.js";

export const standingOf = batched(
  async ({ db, today }, accounts: readonly AccountRow[]) => {
    const standings: Standing[] = [];
    for (const [day, some] of groupBy(accounts, ({ utility }) => today(utility)))
      standings.push(...(await loadStandings(db, some, day)));
    const byId = indexBy(standings, ({ account }) => account.id);
    return accounts.map(({ id }) => must(byId.get(id)));
  },
  ({ id }) => id,
);
