// What a utility posts is for its staff and its transporters.
import { requireStaffOf, transporterScope, type Session } from "../app/access.js";
import { quoted, Refusal } from "../core/refusal.js";
import type { Db } from "../db/database.js";
import { toRow } from "../db/rows.js";
import type { Prisma } from "../generated/prisma/client.js";
import type { TransporterRow } from "../transport/transporter.js";

export const transportersOf = async (
  db: Db,
  where: Prisma.TransporterWhereInput,
): Promise<TransporterRow[]> =>
  (await db.prisma.transporter.findMany({ where, orderBy: { code: "asc" } })).map(toRow);

/** The caller's own transporters at the utility, or null for its staff, who read everything. It refuses anyone else. */
export async function requireReader(session: Session, utility: string): Promise<TransporterRow[] | null> {
  const { db, actor, tariffs } = session;
  if (actor.role === "staff") {
    requireStaffOf(session, utility);
    return null;
  }
  const own = await transportersOf(db, {
    AND: [transporterScope(actor), { utility: tariffs.filed(utility).id }],
  });
  if (own.length > 0) return own;
  throw new Refusal(
    "FORBIDDEN",
    `Only the transporters and staff of ${quoted(utility)} may see this.`,
    "utility",
  );
}
