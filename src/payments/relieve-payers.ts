import type { Session } from "../app/access.js";
import type { AccountRow } from "../app/command.js";
import { relieve } from "../collections/relieve.js";
import { groupBy } from "../core/lists.js";
import type { Db } from "../db/database.js";
import type { NewPayment } from "../ledger/payments.js";

/** Relieves the few of many payers that have something to gain at once. The caller holds the accounts' locks. */
export async function relievePayers(
  session: Session,
  tx: Db,
  payments: readonly NewPayment[],
): Promise<void> {
  if (payments.length === 0) return;
  const concerned = await tx.sql<AccountRow>`
    SELECT * FROM "Account" WHERE id IN (
      SELECT account FROM unnest(
        ${payments.map(({ accountId }) => accountId)}::uuid[], ${payments.map(({ receivedOn }) => receivedOn)}::date[]
      ) AS paid (account, day)
      WHERE account IN (SELECT "accountId" FROM "CollectionCase" WHERE "endedOn" IS NULL)
        OR account IN (SELECT "accountId" FROM "Disconnection" WHERE "reconnectedOn" IS NULL)
        OR EXISTS (SELECT FROM "Charge" WHERE "accountId" = account AND kind = 'LATE_CHARGE' AND "postedOn" > day))
    ORDER BY id`;
  for (const [utility, accounts] of groupBy(concerned, (account) => account.utility)) {
    const { tariff } = await session.tariffs.current(tx, utility);
    await relieve({ session, tx, tariff, accounts, today: session.today(utility) });
  }
}
