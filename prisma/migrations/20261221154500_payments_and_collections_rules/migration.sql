-- Written by hand: what schema.prisma cannot state. It is apart from the migration before it because a new enum
-- value cannot be used in the transaction that adds it.

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "Charge" EXECUTE FUNCTION refuse_change();

-- A bill may be marked as cancelled, once, and changed in no other way.
DROP TRIGGER append_only ON "Bill";
CREATE TRIGGER append_only BEFORE DELETE OR TRUNCATE OR UPDATE OF
  id, "accountId", "previousReadOn", "currentReadOn", "issuedOn", "dueOn", "rateSchedule", usage, "thermsPerCcf",
  "degreeDays", estimated, total, lines, warnings, input, "tariffVersionId"
  ON "Bill" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER cancelled_once BEFORE UPDATE ON "Bill"
  FOR EACH ROW WHEN (OLD."cancelledOn" IS NOT NULL) EXECUTE FUNCTION refuse_change();
CREATE UNIQUE INDEX "Bill_one_closing" ON "Bill" ("accountId", "currentReadOn") WHERE "cancelledOn" IS NULL;
CREATE UNIQUE INDEX "Bill_one_opening" ON "Bill" ("accountId", "previousReadOn") WHERE "cancelledOn" IS NULL;

ALTER TABLE "Deposit" ADD CONSTRAINT "Deposit_positive" CHECK (amount > 0);
ALTER TABLE "Disconnection" ADD CONSTRAINT "Disconnection_in_order" CHECK ("disconnectedOn" <= "reconnectedOn");
ALTER TABLE "Notice" ADD CONSTRAINT "Notice_one_addressee" CHECK (("accountId" IS NULL) <> ("loginId" IS NULL));

CREATE UNIQUE INDEX "LedgerEntry_returned_once" ON "LedgerEntry" ("paymentId") WHERE kind = 'PAYMENT_RETURN';
CREATE UNIQUE INDEX "Charge_once_for_a_payment" ON "Charge" ("paymentId", code) WHERE "paymentId" IS NOT NULL;
CREATE UNIQUE INDEX "Deposit_one_open" ON "Deposit" ("accountId") WHERE "endedOn" IS NULL;
CREATE UNIQUE INDEX "PaymentPlan_one_open" ON "PaymentPlan" ("accountId") WHERE "endedOn" IS NULL;
CREATE UNIQUE INDEX "BudgetPlan_one_open" ON "BudgetPlan" ("accountId") WHERE "endedOn" IS NULL;
CREATE UNIQUE INDEX "Autopay_one_open" ON "Autopay" ("accountId") WHERE "endedOn" IS NULL;
CREATE UNIQUE INDEX "CollectionCase_one_open" ON "CollectionCase" ("accountId") WHERE "endedOn" IS NULL;
CREATE UNIQUE INDEX "Disconnection_one_open" ON "Disconnection" ("accountId") WHERE "reconnectedOn" IS NULL;
CREATE UNIQUE INDEX "FieldOrder_one_open" ON "FieldOrder" ("accountId", kind) WHERE status = 'OPEN';
CREATE INDEX "Notice_waiting" ON "Notice" (id) WHERE delivery = 'WAITING';
CREATE INDEX "Account_unmetered" ON "Account" (id) WHERE fixtures IS NOT NULL;

-- Balances that were already owed come up for review at the next run.
INSERT INTO "Reminder" ("accountId", "dueOn")
SELECT DISTINCT "accountId", "dueOn" + 1 FROM "LedgerEntry" WHERE "dueOn" IS NOT NULL;
