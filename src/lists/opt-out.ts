import type { Session } from "../app/access.js";
import { accountCommand, type AccountRow } from "../app/command.js";
import { toRow } from "../db/rows.js";

/** Taken at every utility, list or no list, so that the wish already stands if its tariff gains one. */
export const setListOptOut = (
  session: Session,
  input: { readonly accountNumber: string; readonly optOut: boolean },
): Promise<AccountRow> =>
  accountCommand(
    session,
    { action: "setListOptOut", account: input.accountNumber, detail: input },
    async ({ tx, account: { id } }) =>
      toRow(await tx.prisma.account.update({ where: { id }, data: { listOptOut: input.optOut } })),
  );
