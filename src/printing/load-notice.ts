import type { Session } from "../app/access.js";
import { findAccount, type AccountRow } from "../app/command.js";
import { isId } from "../db/bulk.js";
import { toRow } from "../db/rows.js";
import type { NoticeRow } from "../notices/notices.js";
import { loadAddressee, type Addressee } from "./addressee.js";

export interface PrintedNotice {
  readonly account: AccountRow;
  readonly to: Addressee;
  readonly notice: NoticeRow;
}

/** Null unless the actor may see its account. A mail about a login has no account, so it is never printed. */
export async function loadNotice(session: Session, id: string): Promise<PrintedNotice | null> {
  const { db, actor, today } = session;
  const account = isId(id) && (await findAccount(db, actor, { notices: { some: { id } } }));
  if (!account) return null;
  const notice = toRow(await db.prisma.notice.findUniqueOrThrow({ where: { id } }));
  if (notice.issuedOn > today(account.utility)) return null;
  return { account, notice, to: await loadAddressee(session, account) };
}
