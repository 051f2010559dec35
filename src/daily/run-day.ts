import { NIL } from "uuid";
import type { Session } from "../app/access.js";
import { addUp, idsOf, type DueAccount, type PagedStep, type Step, type Tally } from "../app/batch.js";
import { audit, lockAccounts } from "../app/command.js";
import { runBalancingDay } from "../balancing/statements.js";
import { billDueAccounts } from "../billing/bill-accounts.js";
import { closeUnmeteredPeriods } from "../billing/unmetered.js";
import { switchSupply } from "../choice/switch-step.js";
import { earlier, eachDay, later, type Day } from "../core/day.js";
import { chunks, groupBy } from "../core/lists.js";
import { badInput, must } from "../core/refusal.js";
import { chargeUnauthorizedUse } from "../curtailment/charge-step.js";
import { lockName, type Db } from "../db/database.js";
import { analyzeOutgrown } from "../db/statistics.js";
import { estimateReads } from "../estimates/estimate-step.js";
import { correctEstimates } from "../estimates/rebill-step.js";
import { scheduleAutopay } from "../online-payments/autopay-step.js";
import { drawAutopayments } from "../online-payments/draw.js";
import { runSupplierDay } from "../supplier-statements/issue.js";
import { chargeLateBeforeBilling, reviewAccounts } from "./review.js";

const ACCOUNTS_PER_BATCH = 1000;
const BATCHES_PER_PAGE = 50;
/** While PostgreSQL reads or writes one batch, this process prices the other. */
const BATCHES_AT_ONCE = 2;

/** A day's work, in order. */
const STEPS = {
  closeUnmeteredPeriods,
  estimateReads,
  correctEstimates,
  switchSupply,
  chargeUnauthorizedUse,
  chargeLateBeforeBilling,
  billDueAccounts,
  scheduleAutopay,
  reviewAccounts,
} satisfies Record<string, Step | PagedStep>;

/** One step's work on some accounts of one utility. It is plain data, so that another process can do it. */
export interface BatchOrder {
  readonly step: keyof typeof STEPS;
  readonly utility: string;
  readonly ids: readonly string[];
  readonly today: Day;
}

export interface Sharing {
  readonly accountsPerBatch?: number;
  /** Has all of a step's batches done, in any order, or throws. By default this process does them. */
  readonly runBatches?: (orders: readonly BatchOrder[]) => Promise<Tally>;
}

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

export async function runBatch(
  app: Session,
  tx: Db,
  { step, utility, ids, today }: BatchOrder,
): Promise<Tally> {
  const session = { ...app, today: () => today };
  // An import locks accounts in its file's order, so a batch that ran beside it could deadlock.
  await lockName(tx, "import", "shared");
  const accounts = await lockAccounts(tx, ids);
  const { tariff } = await session.tariffs.current(tx, utility);
  const done = await STEPS[step].work({ session, tx, tariff, accounts, today });
  await analyzeOutgrown(tx);
  return done;
}

/** After a failure no batch is started, and those under way finish before it is thrown. */
const inThisProcess = (session: Session) => async (orders: readonly BatchOrder[]) => {
  const waiting = [...orders];
  const tallies: Tally[] = [];
  const failures: unknown[] = [];
  async function lane(): Promise<void> {
    while (waiting.length > 0 && failures.length === 0) {
      const order = must(waiting.shift());
      try {
        tallies.push(await session.db.transaction((tx) => runBatch(session, tx, order)));
      } catch (error) {
        failures.push(error);
      }
    }
  }
  await Promise.all(Array.from({ length: BATCHES_AT_ONCE }, lane));
  if (failures.length > 0) throw failures[0];
  return tallies.reduce(addUp, {});
};

async function* duePages(
  session: Session,
  step: Step | PagedStep,
  today: Day,
  size: number,
): AsyncGenerator<readonly DueAccount[]> {
  if ("due" in step) {
    yield await step.due(session, today);
    return;
  }
  for (let after: string | undefined = NIL; after;) {
    const page = await step.duePage(session.db, today, after, size);
    yield page;
    after = page[size - 1]?.id;
  }
}

async function runOneDay(
  app: Session,
  utilities: readonly string[],
  today: Day,
  { accountsPerBatch = ACCOUNTS_PER_BATCH, runBatches = inThisProcess(app) }: Sharing,
): Promise<Tally> {
  const session = { ...app, today: () => today };
  let done: Tally = {};
  for (const step of Object.keys(STEPS) as BatchOrder["step"][]) {
    for await (const page of duePages(session, STEPS[step], today, BATCHES_PER_PAGE * accountsPerBatch)) {
      const due = groupBy(page, ({ utility }) => utility);
      const orders = utilities.flatMap((utility) =>
        [...chunks(idsOf(due.get(utility) ?? []), accountsPerBatch)].map((ids) => ({
          step,
          utility,
          ids,
          today,
        })),
      );
      if (orders.length > 0) done = addUp(done, await runBatches(orders));
    }
  }
  done = addUp(done, await runBalancingDay(app, utilities, today));
  return addUp(done, await runSupplierDay(session, utilities, today));
}

/** Does all that is due. Each batch commits on its own, so a run that was stopped can simply be run again. */
export async function runDay(
  session: Session,
  { from, through }: DayRange = {},
  sharing: Sharing = {},
): Promise<DaySummary> {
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
    done = addUp(done, await runOneDay(session, utilities, day, sharing));
  }

  // The processor is called outside any transaction, and never as of a replayed day.
  done = addUp(done, await drawAutopayments(session));

  const held = await session.db.prisma.billHold.count({ where: { clearedOn: null } });
  await audit(session.db, session.actor, { action: "run-day", detail: { from, through, ...done, held } });
  return { done, held };
}
