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

/** All but the stored input, which only repricing reads. A cancellation after `today` has not happened yet. */
const billColumns = (today: Prisma.Sql) => Prisma.sql`
  id, "accountId", "previousReadOn", "currentReadOn", "issuedOn", "dueOn", "rateSchedule", usage, "thermsPerCcf",
  "degreeDays", estimated, total, lines, warnings, "tariffVersionId",
  CASE WHEN "cancelledOn" <= ${today} THEN "cancelledOn" END AS "cancelledOn",
  CASE WHEN "cancelledOn" <= ${today} THEN "cancelReason" END AS "cancelReason", "enrollmentId"`;

export interface BillsWanted {
  readonly accountId: string;
  readonly today: Day;
  readonly take: number;
  readonly includeCancelled?: boolean;
  /** Only bills that come before this one. */
  readonly before?: Pick<BillRow, "currentReadOn" | "id">;
  /** Only the bills of the period that ends on this day. */
  readonly currentReadOn?: Day;
}

/** Each request's bills: the latest period first, and of one period's bills the latest first. */
export async function latestBills(db: Db, wanted: readonly BillsWanted[]): Promise<BillRow[][]> {
  const all = <T>(pick: (one: BillsWanted) => T) => wanted.map((one) => pick(one) ?? null);
  const rows = await db.sql<BillRow & { n: number }>`
    SELECT n::int, b.* FROM unnest(
      ${all(({ accountId }) => accountId)}::uuid[], ${all(({ today }) => today)}::date[],
      ${all(({ take }) => take)}::int[], ${all(({ includeCancelled }) => includeCancelled)}::boolean[],
      ${all(({ before }) => before?.currentReadOn ?? "infinity")}::date[], ${all(({ before }) => before?.id)}::uuid[],
      ${all(({ currentReadOn }) => currentReadOn)}::date[]
    ) WITH ORDINALITY AS w (account, today, take, cancelled, before, before_id, period, n), LATERAL (
      SELECT ${billColumns(Prisma.sql`w.today`)} FROM "Bill"
      WHERE "accountId" = w.account AND "issuedOn" <= w.today AND ("currentReadOn", id) < (w.before, w.before_id)
        AND coalesce("currentReadOn" = w.period, true) AND (w.cancelled OR coalesce("cancelledOn" > w.today, true))
      ORDER BY "currentReadOn" DESC, id DESC LIMIT w.take) b
    ORDER BY n, "currentReadOn" DESC, id DESC`;
  const found = groupBy(rows, ({ n }) => n);
  return wanted.map((_, index) => found.get(index + 1) ?? []);
}

/** The bill, if the actor may see its account. */
export async function findBill(session: Session, id: string): Promise<BillRow | null> {
  const account = isId(id) && (await findAccount(session.db, session.actor, { bills: { some: { id } } }));
  if (!account) return null;
  const today = Prisma.sql`${session.today(account.utility)}::date`;
  const [bill] = await session.db.sql<BillRow>`
    SELECT ${billColumns(today)} FROM "Bill" WHERE id = ${id}::uuid AND "issuedOn" <= ${today}`;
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
