// Looks at the accounts that have a reminder: a due date was missed, money moved, or a rule asked for this day.
import { addUp, idsOf, type Batch, type DueAccount, type PagedStep, type Tally } from "../app/batch.js";
import { postLateCharges } from "../collections/late-charges.js";
import { reviewCollections } from "../collections/review.js";
import { reviewDeposits } from "../deposits/review.js";
import { reviewPlans } from "../plans/review.js";
import { reviewClosedAccounts } from "../service/review.js";

/** In order: a broken plan no longer shields from a late charge, and a returned deposit can end collections. */
const REVIEWS: readonly ((batch: Batch) => Promise<Tally>)[] = [
  reviewPlans,
  postLateCharges,
  reviewDeposits,
  reviewClosedAccounts,
  reviewCollections,
];

export const reviewAccounts: PagedStep = {
  duePage: (db, today, after, take) => db.sql<DueAccount>`
    SELECT id, utility FROM "Account"
    WHERE id > ${after}::uuid AND coalesce("reviewedOn" <= ${today}::date, true)
      AND id IN (SELECT "accountId" FROM "Reminder" WHERE "dueOn" <= ${today}::date AND "accountId" > ${after}::uuid)
    ORDER BY id LIMIT ${take}`,

  async work(batch) {
    const { tx, today } = batch;
    const accounts = batch.accounts.filter(({ reviewedOn }) => (reviewedOn ?? today) <= today);
    let tally: Tally = {};
    for (const review of REVIEWS) tally = addUp(tally, await review({ ...batch, accounts }));
    await tx.sql`
      WITH done AS (DELETE FROM "Reminder" WHERE "accountId" = ANY(${idsOf(accounts)}::uuid[]) AND "dueOn" <= ${today}::date)
      UPDATE "Account" SET "reviewedOn" = ${today}::date WHERE id = ANY(${idsOf(accounts)}::uuid[])`;
    return tally;
  },
};
