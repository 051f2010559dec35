// A service without a meter, such as gas lights, has no reads. Its periods close on the scheduled read days.
import type { AccountRow } from "../app/command.js";
import { earlier, later, type Day } from "../core/day.js";
import { insertAll } from "../db/bulk.js";
import type { Db } from "../db/database.js";
import { nextScheduledRead } from "../metering/read-schedule.js";
import { Prisma } from "../generated/prisma/client.js";

type Unmetered = Pick<
  AccountRow,
  "id" | "readDay" | "billingStartsOn" | "serviceStartsOn" | "serviceEndsOn"
> & {
  readonly closedThrough: Day | null;
};

const unmetered = (db: Db, which: Prisma.Sql) => db.sql<Unmetered>`
  SELECT id, "readDay", "billingStartsOn", "serviceStartsOn", "serviceEndsOn",
    (SELECT max("currentReadOn") FROM "UsagePeriod" WHERE "accountId" = a.id) AS "closedThrough"
  FROM "Account" a
  WHERE ${which} AND fixtures IS NOT NULL
  ORDER BY id`;

function periodsDue(account: Unmetered, today: Day) {
  const { id: accountId, readDay, billingStartsOn, serviceStartsOn, serviceEndsOn } = account;
  const periods = [];
  let previousReadOn = [account.closedThrough, serviceStartsOn].reduce<Day>(
    (a, b) => later(a, b ?? a),
    billingStartsOn,
  );
  for (;;) {
    const scheduled = nextScheduledRead(readDay, previousReadOn);
    const currentReadOn = earlier(scheduled, serviceEndsOn ?? scheduled);
    if (currentReadOn <= previousReadOn || currentReadOn > today) return periods;
    periods.push({
      accountId,
      previousReadOn,
      currentReadOn,
      status: "UNBILLED",
      estimated: false,
      meters: [],
    });
    previousReadOn = currentReadOn;
  }
}

export async function unmeteredAccountsDue(db: Db, utility: string, today: Day): Promise<string[]> {
  const accounts = await unmetered(db, Prisma.sql`utility = ${utility}`);
  return accounts.filter((account) => periodsDue(account, today).length > 0).map(({ id }) => id);
}

/** The caller holds the accounts' locks. */
export async function closeUnmeteredPeriods(
  tx: Db,
  locked: readonly AccountRow[],
  today: Day,
): Promise<void> {
  const accounts = await unmetered(tx, Prisma.sql`id = ANY(${locked.map(({ id }) => id)}::uuid[])`);
  await insertAll(
    tx,
    "UsagePeriod",
    accounts.flatMap((account) => periodsDue(account, today)),
  );
}
