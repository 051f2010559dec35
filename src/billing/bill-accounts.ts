import type { App } from "../app/app.js";
import type { AccountRow } from "../app/command.js";
import type { Day } from "../core/day.js";
import type { Db } from "../db/database.js";
import { draftBills } from "./draft-bills.js";
import { recordHolds } from "./holds.js";
import { issueBills, type BillRow } from "./issue-bills.js";
import { loadDueAccounts, loadUtilityFacts } from "./load-facts.js";

/** Bills every period that these locked accounts of one utility have closed by `today`, or holds it. */
export async function billAccounts(
  { tariffs }: App,
  tx: Db,
  utility: string,
  accounts: readonly AccountRow[],
  today: Day,
): Promise<BillRow[]> {
  const version = await tariffs.current(tx, utility);
  const due = await loadDueAccounts(tx, accounts, today);
  const facts = await loadUtilityFacts(
    tx,
    version.tariff,
    due.flatMap(({ unbilled }) => unbilled),
    today,
  );
  const results = due.map((one) => ({ id: one.account.id, ...draftBills(facts, one) }));

  const bills = await issueBills(
    tx,
    version,
    results.flatMap(({ drafts }) => drafts),
    today,
  );
  const tried = new Map(results.map(({ id, held }) => [id, held]));
  await recordHolds(
    tx,
    accounts.map(({ id }) => id),
    tried,
    today,
  );
  return bills;
}

/** The accounts of a utility that `billAccounts` may have work for. */
export async function accountsToBill(db: Db, utility: string, today: Day): Promise<string[]> {
  const due = await db.sql<{ id: string }>`
    SELECT id FROM "Account" WHERE utility = ${utility} AND id IN (
      SELECT "accountId" FROM "UsagePeriod" WHERE status = 'UNBILLED' AND "currentReadOn" <= ${today}::date
      UNION
      SELECT "accountId" FROM "BillHold" WHERE "clearedOn" IS NULL AND "currentReadOn" <= ${today}::date)
    ORDER BY id`;
  return due.map(({ id }) => id);
}
