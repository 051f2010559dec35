import type { Session } from "../app/access.js";
import { audit, lockAccounts } from "../app/command.js";
import { earlier, eachDay, type Day } from "../core/day.js";
import { chunks } from "../core/lists.js";
import { badInput } from "../core/refusal.js";
import { lockName } from "../db/database.js";
import { STEPS, type Tally } from "./steps.js";

const ACCOUNTS_PER_BATCH = 1000;

export interface DayRange {
  /** Replays each day from this one, as if it were today. */
  readonly from?: Day;
  /** Stops at this day, if it is before today. */
  readonly through?: Day;
}

export interface DaySummary {
  readonly done: Tally;
  /** The accounts that are on hold afterwards. */
  readonly held: number;
}

async function runUtilityDay(
  app: Session,
  utility: string,
  day: Day,
  done: Record<string, number>,
): Promise<void> {
  const session = { ...app, today: () => day };
  for (const { due, work } of STEPS) {
    for (const ids of chunks(await due(session.db, utility, day), ACCOUNTS_PER_BATCH)) {
      const tally = await session.db.transaction(async (tx) => {
        // An import locks accounts in its file's order, so a batch that ran beside it could deadlock.
        await lockName(tx, "import", "shared");
        return work(session, tx, utility, await lockAccounts(tx, ids), day);
      });
      for (const [what, count] of Object.entries(tally)) done[what] = (done[what] ?? 0) + count;
    }
  }
}

/** Does all that is due. Each batch commits on its own, so a run that was stopped can simply be run again. */
export async function runDay(session: Session, { from, through }: DayRange = {}): Promise<DaySummary> {
  const { db, tariffs } = session;
  const served = await db.sql<{ utility: string }>`
    SELECT utility FROM unnest(${tariffs.all.map(({ id }) => id)}::text[]) AS u (utility)
    WHERE EXISTS (SELECT FROM "Account" a WHERE a.utility = u.utility)`;
  const todays = tariffs.all.map(({ id }) => session.today(id));
  if (from && todays.every((today) => from > today))
    throw badInput("from", `must not be after today, ${todays[0] ?? ""}.`);

  const done: Record<string, number> = { bills: 0 };
  for (const { utility } of served) {
    const today = session.today(utility);
    const last = earlier(through ?? today, today);
    for (const day of eachDay(from ?? last, last)) await runUtilityDay(session, utility, day, done);
  }

  const held = await db.prisma.billHold.count({ where: { clearedOn: null } });
  await audit(db, session.actor, { action: "run-day", detail: { from, through, ...done, held } });
  return { done, held };
}
