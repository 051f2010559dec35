// A service without a meter, such as gas lights, has no reads. Its periods close on the scheduled read days.
import { idsOf, type Step } from "../app/batch.js";
import type { AccountRow } from "../app/command.js";
import { earlier, later, type Day } from "../core/day.js";
import { insertAll } from "../db/bulk.js";
import type { Db } from "../db/database.js";
import { nextScheduledRead } from "../metering/read-schedule.js";
import { Prisma } from "../generated/prisma/client.js";

type Unmetered = Pick<
  AccountRow,
  "id" | "utility" | "readDay" | "billingStartsOn" | "serviceStartsOn" | "serviceEndsOn"
> & {
  readonly closedThrough: Day | null;
};

const unmetered = (db: Db, which: Prisma.Sql) => db.sql<Unmetered>`
  SELECT id, utility, "readDay", "billingStartsOn", "serviceStartsOn", "serviceEndsOn",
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

export const closeUnmeteredPeriods: Step = {
  due: async ({ db }, today) =>
    (await unmetered(db, Prisma.sql`true`)).filter((account) => periodsDue(account, today).length > 0),

  async work({ tx, accounts, today }) {
    const current = await unmetered(tx, Prisma.sql`id = ANY(${idsOf(accounts)}::uuid[])`);
    await insertAll(
      tx,
      "UsagePeriod",
      current.flatMap((account) => periodsDue(account, today)),
    );
    return {};
  },
};
