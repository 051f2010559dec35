import { nameOf, type Session } from "../app/access.js";
import { batchOf } from "../app/batch.js";
import { accountCommand } from "../app/command.js";
import { toDate } from "../core/day.js";
import { badInput, notFound, Refusal } from "../core/refusal.js";
import { isId } from "../db/bulk.js";
import { toRow } from "../db/rows.js";
import { billAccounts } from "./bill-accounts.js";
import { needsApproval } from "./held.js";
import type { HoldRow } from "./holds.js";
import type { BillRow } from "./issue-bills.js";

export interface ClearBillHoldInput {
  readonly holdId: string;
  readonly note?: string | null;
}

/** Approves the usage that was held, or checks that what was missing has come, and bills the account at once. */
export function clearBillHold(
  session: Session,
  input: ClearBillHoldInput,
): Promise<{ hold: HoldRow; bills: BillRow[] }> {
  const { holdId: id } = input;
  const missing = notFound("hold", "holdId");
  if (!isId(id)) throw missing;
  const request = { action: "clearBillHold", detail: input, account: { holds: { some: { id } } }, missing };

  return accountCommand(session, request, async ({ tx, account, today }) => {
    const stored = async () => toRow(await tx.prisma.billHold.findUniqueOrThrow({ where: { id } }));
    const { reason, clearedOn } = await stored();
    if (clearedOn)
      throw new Refusal("HOLD_ALREADY_CLEARED", `The hold was cleared on ${clearedOn}.`, "holdId");

    const note = input.note?.trim();
    if (needsApproval(reason) && !note) throw badInput("note", "must say why the usage is right.");
    const approval = needsApproval(reason) && { approvedBy: nameOf(session.actor), clearedOn: toDate(today) };
    await tx.prisma.billHold.update({ where: { id }, data: { note, ...approval } });

    const bills = await billAccounts(await batchOf(session, { tx, account, today }));
    const hold = await stored();
    const open = await tx.prisma.billHold.findFirst({ where: { accountId: account.id, clearedOn: null } });
    // A reading below an estimate is held again, whoever approves it.
    if (
      open?.reason === reason &&
      toRow(open).currentReadOn === hold.currentReadOn &&
      toRow(open).ccf === hold.ccf
    )
      throw new Refusal("HOLD_CAUSE_REMAINS", open.message, "holdId");
    return { hold, bills };
  });
}
