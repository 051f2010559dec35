// The half of collections that helps the customer. It runs at once after any payment, credit or new plan.
import { statusOf } from "../accounts/occupancy.js";
import { idsOf, type Batch, type Tally } from "../app/batch.js";
import { remind } from "../app/reminders.js";
import { groupBy } from "../core/lists.js";
import { notify } from "../notices/notify.js";
import { planOn } from "../plans/arrears.js";
import { endCases, type Outcome } from "./cases.js";
import { arrearsIn, owedOnNotice } from "./delinquency.js";
import { cancelOrders } from "./field-orders.js";
import { noticeEndedLetter } from "./letters.js";
import { reconnectIfPaid } from "./reconnect.js";
import { isAhead, loadStandings, type CaseRow, type Standing } from "./standing.js";

const isClosed = ({ account, today }: Standing) => statusOf(account, today) === "CLOSED";

function outcomeOf(standing: Standing, notice: CaseRow): Outcome | undefined {
  if (isClosed(standing)) return "CLOSED";
  if (owedOnNotice(standing, notice).gt(0)) return undefined;
  return planOn(standing.plans, standing.today) ? "PLAN" : "PAID";
}

async function endSettledCases({ tx, today }: Batch, standings: readonly Standing[]): Promise<void> {
  const ended = standings.flatMap((standing) => {
    const { notice, account } = standing;
    const outcome = notice && outcomeOf(standing, notice);
    return notice && outcome ? [{ accountId: account.id, standing, notice, outcome }] : [];
  });
  for (const [outcome, some] of groupBy(ended, (one) => one.outcome)) {
    await endCases(
      tx,
      some.map(({ accountId }) => accountId),
      today,
      outcome,
    );
  }
  const staying = ended.filter(({ outcome }) => outcome !== "CLOSED");
  await notify(
    tx,
    staying.map(({ standing, notice }) => noticeEndedLetter(standing, notice, arrearsIn(standing))),
  );
  // Newer arrears get their own notice at the next run.
  await remind(
    tx,
    staying.map(({ accountId }) => ({ accountId, dueOn: today })),
  );
}

export async function easeCollections(batch: Batch): Promise<Tally> {
  const { tx, accounts, today } = batch;
  const ids = idsOf(accounts);
  const concerned = await tx.sql<{ id: string }>`
    SELECT "accountId" AS id FROM "CollectionCase" WHERE "endedOn" IS NULL AND "accountId" = ANY(${ids}::uuid[])
    UNION SELECT "accountId" FROM "Disconnection" WHERE "reconnectedOn" IS NULL AND "accountId" = ANY(${ids}::uuid[])`;
  const wanted = new Set(idsOf(concerned));
  const loaded = await loadStandings(
    tx,
    accounts.filter(({ id }) => wanted.has(id)),
    today,
  );
  const standings = loaded.filter((standing) => !isAhead(standing));
  await endSettledCases(batch, standings);

  let reconnections = 0;
  for (const standing of standings) {
    if (!standing.off) continue;
    if (isClosed(standing))
      await cancelOrders(tx, standing.account.id, ["RECONNECT"], today, "The account has closed.");
    else if (await reconnectIfPaid(batch, standing, standing.off)) reconnections++;
  }
  return reconnections > 0 ? { "reconnection orders": reconnections } : {};
}
