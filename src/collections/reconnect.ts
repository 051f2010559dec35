// Raising the order that turns an account back on.
import { statusOf } from "../accounts/occupancy.js";
import { parseReason } from "../accounts/values.js";
import type { Session } from "../app/access.js";
import { batchOf, type Batch } from "../app/batch.js";
import { accountCommand, type OnAccount } from "../app/command.js";
import { toDate } from "../core/day.js";
import { Refusal } from "../core/refusal.js";
import { requireDeposit } from "../deposits/require.js";
import { postCharges } from "../ledger/charges.js";
import { notify } from "../notices/notify.js";
import { dueDateOf } from "../tariff/lookup.js";
import { arrearsIn } from "./delinquency.js";
import { raiseOrder, type FieldOrderRow } from "./field-orders.js";
import { reconnectionOrderedLetter } from "./letters.js";
import {
  costIfPriced,
  depositFor,
  loadPricer,
  NO_CHARGES,
  visitDay,
  wasOrdered,
  type ReconnectionCost,
} from "./reconnection-cost.js";
import { loadStanding, openOrder, type DisconnectionRow, type Standing } from "./standing.js";

/** `staffReason` marks an order that was not paid for first. Its charges get the usual time to pay. */
async function raiseReconnection(
  batch: Batch,
  standing: Standing,
  { reason, afterHours }: DisconnectionRow,
  { charges, deposit }: Pick<ReconnectionCost, "charges" | "deposit">,
  staffReason?: string,
): Promise<FieldOrderRow> {
  const { tx, tariff, today } = batch;
  const accountId = standing.account.id;
  const dueAtOnce = staffReason === undefined;
  await postCharges(tx, [
    {
      accountId,
      kind: "FEE",
      code: "reconnection",
      description: "Reconnection",
      quote: charges,
      postedOn: today,
      dueOn: dueAtOnce ? null : dueDateOf(tariff, today),
    },
  ]);
  if (deposit) await requireDeposit(batch, standing.account, deposit, { dueAtOnce });
  const scheduledOn = visitDay(today, afterHours);
  await notify(tx, [reconnectionOrderedLetter(standing, scheduledOn, charges.total)]);
  const order = { accountId, reason, afterHours, raisedOn: today, scheduledOn, note: staffReason };
  return raiseOrder(tx, { ...order, kind: "RECONNECT" });
}

/** After a shut-off for nonpayment, paying is taken as asking, unless staff have since cancelled the visit. */
const isWanted = (standing: Standing, off: DisconnectionRow): boolean =>
  off.requestedOn !== null || (off.reason === "NONPAYMENT" && !wasOrdered(standing, off));

/** Orders the reconnection if it is wanted and paid for. */
export async function reconnectIfPaid(batch: Batch, standing: Standing, off: DisconnectionRow) {
  if (openOrder(standing, "RECONNECT") || !isWanted(standing, off) || arrearsIn(standing).gt(0)) return null;
  const cost = await costIfPriced(batch, standing, off);
  return cost?.total === "0.00" ? raiseReconnection(batch, standing, off, cost) : null;
}

export const notActive = (): Refusal =>
  new Refusal("ACCOUNT_NOT_ACTIVE", "This account's service has ended, or has not begun.", "accountNumber");

interface ReconnectionInput {
  readonly accountNumber: string;
  readonly afterHours?: boolean | null;
  readonly idempotencyKey: string;
}

async function recordRequest(session: Session, { tx, account, today }: OnAccount, input: ReconnectionInput) {
  if (statusOf(account, today) !== "ACTIVE") throw notActive();
  const standing = await loadStanding(tx, account, today);
  const { off } = standing;
  if (!off) throw new Refusal("NOT_DISCONNECTED", "This account's gas is on.", "accountNumber");
  if (openOrder(standing, "RECONNECT"))
    throw new Refusal("ORDER_ALREADY_OPEN", "The reconnection has already been ordered.", "accountNumber");
  if (off.reason === "VIOLATION" && session.actor.role !== "staff")
    throw new Refusal(
      "STAFF_APPROVAL_NEEDED",
      "Please contact us: our staff must approve this reconnection.",
    );
  const afterHours = input.afterHours ?? false;
  await tx.prisma.disconnection.update({
    where: { id: off.id },
    data: { requestedOn: toDate(today), afterHours },
  });
  return { standing, off: { ...off, requestedOn: today, afterHours } };
}

const requestOf = (action: string, input: ReconnectionInput) => ({
  action,
  account: input.accountNumber,
  detail: input,
  idempotencyKey: input.idempotencyKey,
});

export const requestReconnection = (session: Session, input: ReconnectionInput) =>
  accountCommand(session, requestOf("requestReconnection", input), async (on) => {
    const { standing, off } = await recordRequest(session, on, input);
    return {
      accountId: on.account.id,
      order: await reconnectIfPaid(await batchOf(session, on), standing, off),
    };
  });

interface ForceInput extends ReconnectionInput {
  readonly reason: string;
  readonly waiveCharges?: boolean | null;
  readonly waiveDeposit?: boolean | null;
}

export const forceReconnection = (session: Session, input: ForceInput) =>
  accountCommand(session, requestOf("forceReconnection", input), async (on) => {
    const reason = parseReason(input.reason);
    const { standing, off } = await recordRequest(session, on, input);
    const batch = await batchOf(session, on);
    const charges = input.waiveCharges ? NO_CHARGES : (await loadPricer(batch, standing, off))(on.today);
    const deposit = input.waiveDeposit ? undefined : await depositFor(batch, standing, off);
    return raiseReconnection(batch, standing, off, { charges, deposit }, reason);
  });
