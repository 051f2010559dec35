import type { Session } from "../app/access.js";
import { addUp, idsOf, type Step, type Tally } from "../app/batch.js";
import { audit, lockAccounts } from "../app/command.js";
import { billDueAccounts } from "../billing/bill-accounts.js";
import { closeUnmeteredPeriods } from "../billing/unmetered.js";
import { switchSupply } from "../choice/switch-step.js";
import { earlier, eachDay, later, type Day } from "../core/day.js";
import { chunks, groupBy } from "../core/lists.js";
import { badInput } from "../core/refusal.js";
import { lockName } from "../db/database.js";
import { estimateReads } from "../estimates/estimate-step.js";
import { correctEstimates } from "../estimates/rebill-step.js";
import { scheduleAutopay } from "../online-payments/autopay-step.js";
import { drawAutopayments } from "../online-payments/draw.js";
import { runSupplierDay } from "../supplier-statements/issue.js";
import { reviewAccounts } from "./review.js";

const ACCOUNTS_PER_BATCH = 1000;

/** A day's work, in order. */
const STEPS: readonly Step[] = [
  closeUnmeteredPeriods,
  estimateReads,
  correctEstimates,
  switchSupply,
  billDueAccounts,
  scheduleAutopay,
  reviewAccounts,
];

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

const runBatch = (session: Session, step: Step, utility: string, ids: string[], today: Day) =>
  session.db.transaction(async (tx) => {
    // An import locks accounts in its file's order, so a batch that ran beside it could deadlock.
    await lockName(tx, "import", "shared");
    const accounts = await lockAccounts(tx, ids);
    const { tariff } = await session.tariffs.current(tx, utility);
    return step.work({ session, tx, tariff, accounts, today });
  });

async function runOneDay(app: Session, utilities: readonly string[], today: Day): Promise<Tally> {
  const session = { ...app, today: () => today };
  let done: Tally = {};
  for (const step of STEPS) {
    const due = groupBy(await step.due(session, today), ({ utility }) => utility);
    for (const utility of utilities) {
      for (const ids of chunks(idsOf(due.get(utility) ?? []), ACCOUNTS_PER_BATCH)) {
        done = addUp(done, await runBatch(session, step, utility, ids, today));
      }
    }
  }
  return addUp(done, await runSupplierDay(session, utilities, today));
}

/** Does all that is due. Each batch commits on its own, so a run that was stopped can simply be run again. */
export async function runDay(session: Session, { from, through }: DayRange = {}): Promise<DaySummary> {
  // Around midnight, utilities in different time zones are on different days.
  const ranges = session.tariffs.all.map(({ id }) => {
    const last = earlier(through ?? session.today(id), session.today(id));
    return { id, first: from ?? last, last };
  });
  const [start, end] = [
    ranges.map(({ first }) => first).reduce(earlier),
    ranges.map(({ last }) => last).reduce(later),
  ];
  if (start > end) throw badInput("from", `must not be after today, ${end}.`);

  let done: Tally = { bills: 0 };
  for (const day of eachDay(start, end)) {
    const utilities = idsOf(ranges.filter(({ first, last }) => first <= day && day <= last));
    done = addUp(done, await runOneDay(session, utilities, day));
  }

  // The processor is called outside any transaction, and never as of a replayed day.
  done = addUp(done, await drawAutopayments(session));

  const held = await session.db.prisma.billHold.count({ where: { clearedOn: null } });
  await audit(session.db, session.actor, { action: "run-day", detail: { from, through, ...done, held } });
  return { done, held };
}
