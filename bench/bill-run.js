// Bills a second in the daily run, beside inserting the same rows, already priced, into a copy of the database.
import assert from "node:assert";
import pg from "pg";
import { runDay } from "../dist/daily/run-day.js";
import { ACCOUNT_TABLES, addHousehold, createDatabase, multiply, openSession } from "./data.js";
import { interleave, rate } from "./rounds.js";

/** Each round bills one cycle. Three days in a row leave no read overdue and no bill due. */
const READ_DAYS = [10, 11, 12];
const WRITTEN = { Bill: "issuedOn", LedgerEntry: "postedOn", Notice: "issuedOn" };
const ROWS_PER_STATEMENT = 5000;
const dayOf = (round) => `2024-12-${READ_DAYS[round]}`;

/** The statements that insert what a day's run wrote. */
async function insertsOf(pool, day) {
  const inserts = [];
  for (const [table, dated] of Object.entries(WRITTEN)) {
    const { rows } = await pool.query(
      `SELECT row_to_json(t)::text AS json FROM "${table}" t WHERE "${dated}" = $1 ORDER BY id`,
      [day],
    );
    for (let start = 0; start < rows.length; start += ROWS_PER_STATEMENT) {
      const json = `[${rows.slice(start, start + ROWS_PER_STATEMENT).map((row) => row.json)}]`;
      inserts.push([
        `INSERT INTO "${table}" SELECT * FROM json_populate_recordset(NULL::"${table}", $1)`,
        [json],
      ]);
    }
  }
  return inserts;
}

export async function benchBillRun(server, env, accounts) {
  const perCycle = Math.ceil(accounts / READ_DAYS.length);
  const settings = { ...env, DATABASE_URL: await createDatabase(server, "bill_run") };
  const seeding = await openSession(settings);
  for (const readDay of READ_DAYS) await addHousehold(seeding, readDay, 1);
  // Billing looks back sixteen months at most.
  await seeding.db.sql`DELETE FROM "UsagePeriod" WHERE "currentReadOn" < '2023-07-01'`;
  await multiply(seeding, ACCOUNT_TABLES, perCycle - 1);
  await seeding.close();

  const copy = new pg.Pool({ connectionString: await createDatabase(server, "bill_run_copy", "bill_run") });
  const session = await openSession(settings);
  try {
    const citygate = (round) =>
      rate(perCycle, async () =>
        assert.equal((await runDay(session, { through: dayOf(round) })).done.bills, perCycle),
      );
    async function limit(round) {
      const inserts = await insertsOf(session.db.pool, dayOf(round));
      return rate(perCycle, async () => {
        for (const insert of inserts) await copy.query(...insert);
      });
    }
    const rates = await interleave({ citygate, limit }, READ_DAYS.length);
    const totals = (pool) =>
      pool.query(
        `SELECT count(*), sum(total), (SELECT sum(amount) FROM "LedgerEntry") AS posted FROM "Bill"`,
      );
    assert.deepEqual((await totals(copy)).rows, (await totals(session.db.pool)).rows);
    return rates;
  } finally {
    await Promise.all([copy.end(), session.close()]);
  }
}
