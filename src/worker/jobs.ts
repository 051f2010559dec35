// Jobs are kept by pg-boss, and each is fetched, worked and settled in one transaction. If the process dies or the
// database restarts, that rolls back, and the job is free for any worker at once. pg-boss's own `work` is not used:
// it would hold such a job until it expired, and it leaves a failure to settle one as an unhandled rejection.
import PgBoss from "pg-boss";
import { lockName, type Database, type Db } from "../db/database.js";

const DAY_SECONDS = 86_400;

export interface Queue<Data> {
  readonly name: string;
  /** If it throws, what it wrote through `tx` is undone and the job is tried again later. */
  readonly work: (tx: Db, data: Data) => Promise<void>;
  readonly failed: (tx: Db, data: Data, error: unknown, forGood: boolean) => Promise<void> | void;
}

export interface Retries {
  readonly retryLimit: number;
  /** Before the first retry. It doubles each time, and up to as much again is added at random. */
  readonly retryDelaySeconds: number;
}

export interface NewJob<Data> {
  /** A job is dropped if its queue has one of the same id, even one that ended in the last two days. */
  readonly id?: string;
  /** The highest goes first. */
  readonly priority?: number;
  readonly data: Data;
}

export interface Jobs {
  add<Data extends object>(db: Db, queue: Queue<Data>, jobs: readonly NewJob<Data>[]): Promise<void>;
  has(queue: Queue<never>, id: string): Promise<boolean>;
  /** How many have yet to be tried for the first time. */
  untried(queue: Queue<never>): Promise<number>;
  /** Answers whether there was a job to work. */
  workOne<Data>(queue: Queue<Data>): Promise<boolean>;
  close(): Promise<void>;
}

/** Has pg-boss run its SQL through `db`, which takes a template: each `$1` becomes a gap with its value. */
const through = (db: Db): PgBoss.ConnectionOptions => ({
  db: {
    async executeSql(text, values: unknown[]) {
      const raw = text.split(/\$\d+/);
      const gaps = [...text.matchAll(/\$(\d+)/g)].map(([, n]) => values[Number(n) - 1]);
      return { rows: await db.sql(Object.assign(raw, { raw }), ...gaps) };
    },
  },
});

/** pg-boss makes its tables on first use, in a schema of its own. */
export async function openJobs(
  db: Database,
  queues: readonly Queue<never>[],
  { retryLimit, retryDelaySeconds: retryDelay }: Retries,
  onError: (error: Error) => void,
): Promise<Jobs> {
  const boss = new PgBoss({
    db: { executeSql: (text, values) => db.pool.query(text, values) },
    schedule: false,
    archiveCompletedAfterSeconds: 2 * DAY_SECONDS,
    // By default a job that has waited two weeks is dropped.
    retentionDays: 3650,
  });
  boss.on("error", onError);
  const close = () => boss.stop({ graceful: false });
  try {
    await db.transaction(async (tx) => {
      await lockName(tx, "job queues");
      await boss.start();
      for (const { name } of queues) await boss.createQueue(name);
    });
  } catch (error) {
    await close();
    throw error;
  }

  const workOne = <Data>({ name, work, failed }: Queue<Data>) =>
    db.transaction(async (tx) => {
      const [job] = await boss.fetch<Data>(name, { ...through(tx), includeMetadata: true });
      if (!job) return false;
      await tx.sql`SAVEPOINT fetched`;
      try {
        await work(tx, job.data);
        await boss.complete(name, job.id, {}, through(tx));
      } catch (error) {
        await tx.sql`ROLLBACK TO SAVEPOINT fetched`;
        await failed(tx, job.data, error, job.retryCount >= job.retryLimit);
        await boss.fail(name, job.id, {}, through(tx));
      }
      return true;
    });

  return {
    add: (tx, { name }, jobs) =>
      boss.insert(
        jobs.map((job) => ({ ...job, name, retryLimit, retryDelay, retryBackoff: true })),
        through(tx),
      ),
    has: async ({ name }, id) => (await boss.getJobById(name, id)) !== null,
    untried: ({ name }) => boss.getQueueSize(name, { before: "retry" }),
    workOne,
    close,
  };
}
