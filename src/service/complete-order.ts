// Completing a field order of any kind: first the visit's reads, then what the order was for.
import { lockPremises } from "../accounts/occupancy.js";
import { withId } from "../accounts/premises.js";
import type { Session } from "../app/access.js";
import { batchOf, type Batch } from "../app/batch.js";
import { command, findAccount, type OnAccount } from "../app/command.js";
import type { FieldOrderRow } from "../collections/field-orders.js";
import { endOrder, orderNotFound } from "../collections/order-commands.js";
import { completeDisconnection, completeReconnection } from "../collections/visits.js";
import { must, quoted, Refusal } from "../core/refusal.js";
import { inServiceOn, loadMeters } from "../metering/meter-history.js";
import { parseReading } from "../metering/read-entry.js";
import { recordReads } from "../metering/record-reads.js";
import { completeStart, completeStop } from "./orders.js";

interface VisitRead {
  readonly meterSerial?: string | null;
  readonly reading: string;
}

interface CompleteInput {
  readonly orderId: string;
  readonly reads?: readonly VisitRead[] | null;
  readonly note?: string | null;
  readonly idempotencyKey: string;
}

async function recordVisitReads(
  session: Session,
  { tx, account, today }: OnAccount,
  reads: readonly VisitRead[],
) {
  const serials = (await loadMeters(tx, [account.premisesId]))
    .filter((meter) => inServiceOn(meter, today) && meter.removedOn !== today)
    .map(({ serial }) => serial);
  const entries = reads.map((read, index) => {
    const at = `reads.${index}`;
    const meterSerial = read.meterSerial ?? (serials.length === 1 ? serials[0] : undefined);
    if (meterSerial === undefined || !serials.includes(meterSerial)) {
      const message = `${at}.meterSerial must name a meter in service here: ${serials.map(quoted).join(", ") || "there is none"}.`;
      throw new Refusal("METER_NOT_FOUND", message, `${at}.meterSerial`);
    }
    return {
      at,
      accountId: account.id,
      meterSerial,
      readOn: today,
      reading: parseReading(`${at}.reading`, read.reading),
      readType: "ACTUAL" as const,
    };
  });
  const unread = serials.find((serial) => !entries.some(({ meterSerial }) => meterSerial === serial));
  if (unread !== undefined && account.fixtures === null)
    throw new Refusal("READ_NEEDED", `reads lacks the reading of meter ${quoted(unread)}.`, "reads");
  if (entries.length === 0) return;

  const plans = await recordReads(session, tx, new Map([[account.premisesId, entries]]));
  const [first] = must(plans.get(account.premisesId)).refused;
  if (first) throw new Refusal(first.refusal.code, first.refusal.message, `${first.entry.at}.reading`);
}

const WORK: Readonly<
  Record<FieldOrderRow["kind"], (batch: Batch, order: FieldOrderRow) => Promise<unknown>>
> = {
  DISCONNECT: completeDisconnection,
  RECONNECT: completeReconnection,
  START: (batch, order) => completeStart(batch, order, batch.today),
  STOP: (batch, order) => completeStop(batch, order, batch.today),
};

export async function completeFieldOrder(session: Session, input: CompleteInput): Promise<FieldOrderRow> {
  const found = await findAccount(session.db, session.actor, {
    fieldOrders: { some: withId(input.orderId) },
  });
  if (!found) throw orderNotFound();
  const { id: accountId, utility, premisesId } = found;
  const { idempotencyKey } = input;
  return command(
    session,
    { action: "completeFieldOrder", utility, accountId, detail: input, idempotencyKey },
    async (tx) => {
      // A read can belong to two occupants, so all of them are locked, in one order.
      const { accounts } = await lockPremises(tx, [premisesId]);
      const on = {
        tx,
        account: must(accounts.find(({ id }) => id === accountId)),
        today: session.today(utility),
      };
      const order = await endOrder(tx, session.actor, on.today, { ...input, status: "COMPLETED" });
      if (on.today < order.scheduledOn)
        throw new Refusal(
          "TOO_EARLY",
          `This order may not be completed before ${order.scheduledOn}.`,
          "orderId",
        );
      await recordVisitReads(session, on, input.reads ?? []);
      await WORK[order.kind](await batchOf(session, on), order);
      return order;
    },
  );
}
