import { accountScope, type Session } from "../app/access.js";
import { findAccount } from "../app/command.js";
import type { Day } from "../core/day.js";
import { groupBy } from "../core/lists.js";
import { isId } from "../db/bulk.js";
import type { Db } from "../db/database.js";
import { toRow } from "../db/rows.js";
import { Prisma, type HoldReason } from "../generated/prisma/client.js";
import type { HoldRow } from "./holds.js";
import type { BillRow } from "./issue-bills.js";

/** All but the stored input, which only repricing reads. */
const BILL_COLUMNS = Prisma.sql`
  id, "accountId", "previousReadOn", "currentReadOn", "issuedOn", "dueOn", "rateSchedule", usage, "thermsPerCcf",
  "degreeDays", estimated, total, lines, warnings, "tariffVersionId", "cancelledOn", "cancelReason"`;

export interface BillsWanted {
  readonly accountId: string;
  readonly today: Day;
  readonly take: number;
  /** Only periods that end before this day. */
  readonly before?: Day;
}

/** Each request's bills, newest first. */
export async function latestBills(db: Db, wanted: readonly BillsWanted[]): Promise<BillRow[][]> {
  const rows = await db.sql<BillRow & { n: number }>`
    SELECT n::int, b.* FROM unnest(
      ${wanted.map(({ accountId }) => accountId)}::uuid[], ${wanted.map(({ today }) => today)}::date[],
      ${wanted.map(({ take }) => take)}::int[], ${wanted.map(({ before }) => before ?? "infinity")}::date[]
    ) WITH ORDINALITY AS w (account, today, take, before, n), LATERAL (
      SELECT ${BILL_COLUMNS} FROM "Bill"
      WHERE "accountId" = w.account AND "issuedOn" <= w.today AND "currentReadOn" < w.before
      ORDER BY "currentReadOn" DESC LIMIT w.take) b
    ORDER BY n, "currentReadOn" DESC`;
  const found = groupBy(rows, ({ n }) => n);
  return wanted.map((_, index) => found.get(index + 1) ?? []);
}

/** The bill, if the actor may see its account. */
export async function findBill(session: Session, id: string): Promise<BillRow | null> {
  const account = isId(id) && (await findAccount(session.db, session.actor, { bills: { some: { id } } }));
  if (!account) return null;
  const [bill] = await session.db.sql<BillRow>`
    SELECT ${BILL_COLUMNS} FROM "Bill" WHERE id = ${id}::uuid AND "issuedOn" <= ${session.today(account.utility)}::date`;
  return bill ?? null;
}

export interface HoldFilter {
  readonly utility?: string | null;
  readonly accountNumber?: string | null;
  readonly reason?: HoldReason | null;
  readonly cleared?: boolean | null;
}

export async function listHolds(
  session: Session,
  filter: HoldFilter,
  take: number,
  afterId?: string,
): Promise<HoldRow[]> {
  const utility = filter.utility == null ? undefined : session.tariffs.filed(filter.utility).id;
  const holds = await session.db.prisma.billHold.findMany({
    where: {
      account: { AND: [accountScope(session.actor), { utility, number: filter.accountNumber ?? undefined }] },
      reason: filter.reason ?? undefined,
      clearedOn: filter.cleared ? { not: null } : null,
      id: { gt: afterId },
    },
    orderBy: { id: "asc" },
    take,
  });
  return holds.map(toRow);
}
