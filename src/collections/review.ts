// The half of collections that goes against the customer. It happens only in the daily run, one stage at a time.
import { statusOf } from "../accounts/occupancy.js";
import { addUp, idsOf, type Batch, type Tally } from "../app/batch.js";
import { remind } from "../app/reminders.js";
import { addDays, type Day } from "../core/day.js";
import { money } from "../core/money.js";
import { must } from "../core/refusal.js";
import { insertAll, newId } from "../db/bulk.js";
import { balancesOf } from "../ledger/balances.js";
import { notify } from "../notices/notify.js";
import type { CollectionRules } from "../tariff/sections/collections.js";
import { editionOn } from "../tariff/sections/section.js";
import { withdrawShutOffs } from "./cases.js";
import {
  arrearsIn,
  awaitsPayment,
  firstShutOffDay,
  isDelinquent,
  overdueItems,
  protectionOn,
  shutOffDayOf,
  shutOffRule,
} from "./delinquency.js";
import { easeCollections } from "./ease.js";
import { cancelOrders, raiseOrders, type NewOrder } from "./field-orders.js";
import { pastDueLetter, shutOffLetter, visitCancelledLetter } from "./letters.js";
import { isAhead, loadStandings, openOrder, shutOffOrder, type CaseRow, type Standing } from "./standing.js";

async function sendPastDueNotices({ tx, today }: Batch, standings: readonly Standing[]): Promise<number> {
  const sent = await tx.sql<{ id: string }>`
    SELECT "billId" AS id FROM "Notice"
    WHERE kind = 'PAST_DUE' AND "accountId" = ANY(${standings.map(({ account }) => account.id)}::uuid[])`;
  const noticed = new Set(idsOf(sent));
  const letters = standings.flatMap((standing) =>
    overdueItems(standing.entries, today)
      .filter(({ kind, billId }) => kind === "BILL" && billId !== null && !noticed.has(billId))
      .map((bill) => pastDueLetter(standing, bill, arrearsIn(standing))),
  );
  await notify(tx, letters);
  return letters.length;
}

/** A notice is dated the day of the run that writes it, so a late run never shortens it. */
async function sendShutOffNotices(batch: Batch, rules: CollectionRules, standings: readonly Standing[]) {
  const { tx, tariff, today } = batch;
  const cases: CaseRow[] = [];
  const letters = [];
  const reminders = [];
  for (const standing of standings.filter(({ notice }) => !notice)) {
    const { account, entries } = standing;
    const rule = must(shutOffRule(tariff, account, today));
    if (isDelinquent(rule, standing)) {
      const notice = {
        id: newId(),
        accountId: account.id,
        noticeOn: today,
        amount: money(arrearsIn(standing)),
        shutOffOn: shutOffDayOf(rule, today),
        terms: { lastEntryId: Math.max(...entries.map(({ id }) => Number(id))) },
        endedOn: null,
        outcome: null,
      };
      cases.push(notice);
      letters.push(shutOffLetter(standing, notice, rules, rule.cite));
      reminders.push({ accountId: account.id, dueOn: notice.shutOffOn });
    } else if (entries.some(({ dueOn, postedOn }) => dueOn === null && postedOn === today)) {
      // What is due at once today is missed tomorrow.
      reminders.push({ accountId: account.id, dueOn: addDays(today, 1) });
    }
  }
  await insertAll(tx, "CollectionCase", cases);
  await notify(tx, letters);
  await remind(tx, reminders);
  return cases.length;
}

async function orderShutOffs({ tx, tariff, today }: Batch, standings: readonly Standing[]): Promise<number> {
  const orders: NewOrder[] = [];
  const waiting: { accountId: string; dueOn: Day }[] = [];
  const shielded: string[] = [];
  for (const standing of standings) {
    if (!standing.notice) continue;
    const accountId = standing.account.id;
    const day = firstShutOffDay(tariff, standing, standing.notice);
    if (day > today) {
      waiting.push({ accountId, dueOn: day });
      if (shutOffOrder(standing) && protectionOn(standing, today)) shielded.push(accountId);
      continue;
    }
    if (awaitsPayment(standing, standing.notice)) {
      waiting.push({ accountId, dueOn: addDays(today, 1) });
      continue;
    }
    const open = openOrder(standing, "DISCONNECT");
    if (open && open.scheduledOn <= today) continue;
    if (open) {
      // Otherwise a request for a far-off day would put off the shut-off.
      await cancelOrders(tx, accountId, ["DISCONNECT"], today, "Replaced by a shut-off for nonpayment.");
      await notify(tx, [visitCancelledLetter(standing, open)]);
    }
    orders.push({ accountId, kind: "DISCONNECT", reason: "NONPAYMENT", raisedOn: today, scheduledOn: today });
  }
  await withdrawShutOffs(tx, shielded, today, "A protection applies.");
  await remind(tx, waiting);
  return (await raiseOrders(tx, orders)).length;
}

export async function reviewCollections(batch: Batch): Promise<Tally> {
  const { tx, tariff, accounts, today } = batch;
  const eased = await easeCollections(batch);
  const rules = editionOn(tariff.collections, today);
  if (!rules) return eased;

  const balances = await balancesOf(
    tx,
    idsOf(accounts),
    accounts.map(() => today),
  );
  const behind = accounts.filter((_, index) => must(balances[index]).pastDue !== "0.00");
  const owing = (await loadStandings(tx, behind, today)).filter(
    (one) => !isAhead(one) && arrearsIn(one).gt(0),
  );
  if (owing.length === 0) return eased;

  const served = owing.filter(({ account, off }) => !off && statusOf(account, today) === "ACTIVE");
  const done = {
    "past-due notices": await sendPastDueNotices(batch, owing),
    "shut-off notices": await sendShutOffNotices(batch, rules, served),
    "shut-off orders": await orderShutOffs(batch, served),
  };
  return addUp(eased, Object.fromEntries(Object.entries(done).filter(([, count]) => count > 0)));
}
