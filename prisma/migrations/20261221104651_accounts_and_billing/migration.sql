-- CreateEnum
CREATE TYPE "CustomerClass" AS ENUM ('RESIDENTIAL', 'COMMERCIAL', 'INDUSTRIAL');

-- CreateEnum
CREATE TYPE "ReadType" AS ENUM ('ACTUAL', 'ESTIMATED', 'CUSTOMER', 'INSTALL', 'REMOVAL');

-- CreateEnum
CREATE TYPE "PeriodStatus" AS ENUM ('HISTORY', 'UNBILLED', 'BILLED');

-- CreateEnum
CREATE TYPE "ReadProblem" AS ENUM ('REGISTER_REVERSED', 'READ_MISSING');

-- CreateEnum
CREATE TYPE "HoldReason" AS ENUM ('WEATHER_MISSING', 'BTU_FACTOR_MISSING', 'READ_MISSING', 'REGISTER_REVERSED', 'USAGE_TOO_HIGH', 'ADJUSTMENT_TOO_LARGE', 'NO_RATE_IN_FORCE', 'CANNOT_PRICE');

-- CreateEnum
CREATE TYPE "Book" AS ENUM ('RECEIVABLE', 'CASH', 'REVENUE', 'TAXES_PAYABLE', 'OPENING_BALANCES');

-- CreateEnum
CREATE TYPE "LedgerKind" AS ENUM ('OPENING_BALANCE', 'BILL', 'PAYMENT');

-- CreateEnum
CREATE TYPE "SupplierBilling" AS ENUM ('CONSOLIDATED', 'DUAL');

-- CreateEnum
CREATE TYPE "LoginRole" AS ENUM ('CUSTOMER', 'STAFF');

-- CreateTable
CREATE TABLE "Customer" (
    "id" UUID NOT NULL,
    "ref" TEXT NOT NULL,
    "utility" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "email" TEXT,
    "phone" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Customer_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Premises" (
    "id" UUID NOT NULL,
    "utility" TEXT NOT NULL,
    "street" TEXT NOT NULL,
    "city" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "postalCode" TEXT NOT NULL,
    "weatherZone" TEXT,

    CONSTRAINT "Premises_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Account" (
    "id" UUID NOT NULL,
    "number" TEXT NOT NULL,
    "utility" TEXT NOT NULL,
    "customerId" UUID NOT NULL,
    "premisesId" UUID NOT NULL,
    "customerClass" "CustomerClass" NOT NULL,
    "traits" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "readDay" INTEGER NOT NULL,
    "serviceStartsOn" DATE,
    "serviceEndsOn" DATE,
    "billingStartsOn" DATE NOT NULL,
    "fixtures" INTEGER,
    "baseLoadPerDay" DECIMAL,
    "summerMonthlyUsage" DECIMAL,
    "mailingStreet" TEXT,
    "mailingCity" TEXT,
    "mailingState" TEXT,
    "mailingPostalCode" TEXT,
    "paperless" BOOLEAN NOT NULL DEFAULT false,
    "listOptOut" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Account_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "AccountRate" (
    "accountId" UUID NOT NULL,
    "startsOn" DATE NOT NULL,
    "rateSchedule" TEXT NOT NULL,

    CONSTRAINT "AccountRate_pkey" PRIMARY KEY ("accountId","startsOn")
);

-- CreateTable
CREATE TABLE "ContractPrice" (
    "accountId" UUID NOT NULL,
    "effectiveOn" DATE NOT NULL,
    "reference" TEXT NOT NULL,
    "monthlyCharge" DECIMAL(14,2) NOT NULL,
    "blocks" JSONB NOT NULL,

    CONSTRAINT "ContractPrice_pkey" PRIMARY KEY ("accountId","effectiveOn")
);

-- CreateTable
CREATE TABLE "Meter" (
    "id" UUID NOT NULL,
    "utility" TEXT NOT NULL,
    "premisesId" UUID NOT NULL,
    "serial" TEXT NOT NULL,
    "dials" INTEGER NOT NULL,
    "multiplier" DECIMAL NOT NULL DEFAULT 1,
    "capacityCfh" INTEGER,
    "installedOn" DATE,
    "removedOn" DATE,

    CONSTRAINT "Meter_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "MeterRead" (
    "meterId" UUID NOT NULL,
    "readOn" DATE NOT NULL,
    "reading" DECIMAL NOT NULL,
    "type" "ReadType" NOT NULL,

    CONSTRAINT "MeterRead_pkey" PRIMARY KEY ("meterId","readOn")
);

-- CreateTable
CREATE TABLE "UsagePeriod" (
    "accountId" UUID NOT NULL,
    "currentReadOn" DATE NOT NULL,
    "previousReadOn" DATE NOT NULL,
    "status" "PeriodStatus" NOT NULL,
    "ccf" DECIMAL,
    "estimated" BOOLEAN NOT NULL,
    "meters" JSON NOT NULL,
    "problem" "ReadProblem",

    CONSTRAINT "UsagePeriod_pkey" PRIMARY KEY ("accountId","currentReadOn")
);

-- CreateTable
CREATE TABLE "BtuFactor" (
    "utility" TEXT NOT NULL,
    "effectiveOn" DATE NOT NULL,
    "thermsPerCcf" DECIMAL NOT NULL,

    CONSTRAINT "BtuFactor_pkey" PRIMARY KEY ("utility","effectiveOn")
);

-- CreateTable
CREATE TABLE "WeatherDay" (
    "station" TEXT NOT NULL,
    "observedOn" DATE NOT NULL,
    "degreeDays" DECIMAL NOT NULL,

    CONSTRAINT "WeatherDay_pkey" PRIMARY KEY ("station","observedOn")
);

-- CreateTable
CREATE TABLE "PublishedPrice" (
    "id" SERIAL NOT NULL,
    "utility" TEXT NOT NULL,
    "priceId" TEXT NOT NULL,
    "effectiveOn" DATE NOT NULL,
    "value" JSONB NOT NULL,
    "publishedBy" TEXT NOT NULL,
    "publishedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "PublishedPrice_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "TariffVersion" (
    "id" TEXT NOT NULL,
    "source" JSON NOT NULL,

    CONSTRAINT "TariffVersion_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Bill" (
    "id" UUID NOT NULL,
    "accountId" UUID NOT NULL,
    "previousReadOn" DATE NOT NULL,
    "currentReadOn" DATE NOT NULL,
    "issuedOn" DATE NOT NULL,
    "dueOn" DATE NOT NULL,
    "rateSchedule" TEXT NOT NULL,
    "usage" DECIMAL,
    "thermsPerCcf" DECIMAL,
    "degreeDays" DECIMAL,
    "estimated" BOOLEAN NOT NULL,
    "total" DECIMAL(14,2) NOT NULL,
    "lines" JSON NOT NULL,
    "warnings" TEXT[],
    "input" JSON NOT NULL,
    "tariffVersionId" TEXT NOT NULL,

    CONSTRAINT "Bill_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "BillHold" (
    "id" UUID NOT NULL,
    "accountId" UUID NOT NULL,
    "previousReadOn" DATE NOT NULL,
    "currentReadOn" DATE NOT NULL,
    "ccf" DECIMAL,
    "reason" "HoldReason" NOT NULL,
    "message" TEXT NOT NULL,
    "heldOn" DATE NOT NULL,
    "clearedOn" DATE,
    "approvedBy" TEXT,
    "note" TEXT,

    CONSTRAINT "BillHold_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Payment" (
    "id" UUID NOT NULL,
    "accountId" UUID NOT NULL,
    "amount" DECIMAL(14,2) NOT NULL,
    "receivedOn" DATE NOT NULL,
    "reference" TEXT,

    CONSTRAINT "Payment_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "LedgerEntry" (
    "id" BIGSERIAL NOT NULL,
    "accountId" UUID NOT NULL,
    "kind" "LedgerKind" NOT NULL,
    "postedOn" DATE NOT NULL,
    "dueOn" DATE,
    "debit" "Book" NOT NULL,
    "credit" "Book" NOT NULL,
    "amount" DECIMAL(14,2) NOT NULL,
    "description" TEXT NOT NULL,
    "billId" UUID,
    "paymentId" UUID,

    CONSTRAINT "LedgerEntry_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Supplier" (
    "id" UUID NOT NULL,
    "utility" TEXT NOT NULL,
    "code" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "billing" "SupplierBilling" NOT NULL,

    CONSTRAINT "Supplier_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SupplierPrice" (
    "supplierId" UUID NOT NULL,
    "planCode" TEXT NOT NULL,
    "effectiveOn" DATE NOT NULL,
    "pricePerUnit" DECIMAL NOT NULL,

    CONSTRAINT "SupplierPrice_pkey" PRIMARY KEY ("supplierId","planCode","effectiveOn")
);

-- CreateTable
CREATE TABLE "Login" (
    "id" UUID NOT NULL,
    "email" TEXT NOT NULL,
    "passwordHash" TEXT NOT NULL,
    "role" "LoginRole" NOT NULL,
    "customerId" UUID,
    "utility" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Login_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "LoginSession" (
    "id" UUID NOT NULL,
    "loginId" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "endedAt" TIMESTAMPTZ(3),

    CONSTRAINT "LoginSession_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "RefreshToken" (
    "hash" TEXT NOT NULL,
    "sessionId" UUID NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "usedAt" TIMESTAMPTZ(3),

    CONSTRAINT "RefreshToken_pkey" PRIMARY KEY ("hash")
);

-- CreateTable
CREATE TABLE "RateLimit" (
    "key" TEXT NOT NULL,
    "attempts" INTEGER NOT NULL,
    "resetsAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "RateLimit_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "AuditEvent" (
    "id" BIGSERIAL NOT NULL,
    "occurredAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "actor" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "utility" TEXT,
    "accountId" UUID,
    "detail" JSONB NOT NULL,

    CONSTRAINT "AuditEvent_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Demo" (
    "id" INTEGER NOT NULL DEFAULT 1,
    "password" TEXT NOT NULL,
    "loadedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Demo_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "Customer_ref_key" ON "Customer"("ref");

-- CreateIndex
CREATE UNIQUE INDEX "Account_number_key" ON "Account"("number");

-- CreateIndex
CREATE INDEX "Account_customerId_idx" ON "Account"("customerId");

-- CreateIndex
CREATE INDEX "Account_premisesId_idx" ON "Account"("premisesId");

-- CreateIndex
CREATE INDEX "Meter_utility_serial_idx" ON "Meter"("utility", "serial");

-- CreateIndex
CREATE UNIQUE INDEX "Meter_premisesId_serial_key" ON "Meter"("premisesId", "serial");

-- CreateIndex
CREATE INDEX "PublishedPrice_utility_idx" ON "PublishedPrice"("utility");

-- CreateIndex
CREATE UNIQUE INDEX "Bill_accountId_currentReadOn_key" ON "Bill"("accountId", "currentReadOn");

-- CreateIndex
CREATE UNIQUE INDEX "Bill_accountId_previousReadOn_key" ON "Bill"("accountId", "previousReadOn");

-- CreateIndex
CREATE INDEX "BillHold_accountId_idx" ON "BillHold"("accountId");

-- CreateIndex
CREATE INDEX "Payment_accountId_receivedOn_idx" ON "Payment"("accountId", "receivedOn");

-- CreateIndex
CREATE INDEX "LedgerEntry_accountId_postedOn_idx" ON "LedgerEntry"("accountId", "postedOn");

-- CreateIndex
CREATE UNIQUE INDEX "Supplier_code_utility_key" ON "Supplier"("code", "utility");

-- CreateIndex
CREATE UNIQUE INDEX "Login_email_key" ON "Login"("email");

-- CreateIndex
CREATE UNIQUE INDEX "Login_customerId_key" ON "Login"("customerId");

-- CreateIndex
CREATE INDEX "LoginSession_loginId_idx" ON "LoginSession"("loginId");

-- CreateIndex
CREATE INDEX "RefreshToken_sessionId_idx" ON "RefreshToken"("sessionId");

-- CreateIndex
CREATE INDEX "AuditEvent_accountId_idx" ON "AuditEvent"("accountId");

-- AddForeignKey
ALTER TABLE "Account" ADD CONSTRAINT "Account_customerId_fkey" FOREIGN KEY ("customerId") REFERENCES "Customer"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Account" ADD CONSTRAINT "Account_premisesId_fkey" FOREIGN KEY ("premisesId") REFERENCES "Premises"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AccountRate" ADD CONSTRAINT "AccountRate_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ContractPrice" ADD CONSTRAINT "ContractPrice_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Meter" ADD CONSTRAINT "Meter_premisesId_fkey" FOREIGN KEY ("premisesId") REFERENCES "Premises"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MeterRead" ADD CONSTRAINT "MeterRead_meterId_fkey" FOREIGN KEY ("meterId") REFERENCES "Meter"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "UsagePeriod" ADD CONSTRAINT "UsagePeriod_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Bill" ADD CONSTRAINT "Bill_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "BillHold" ADD CONSTRAINT "BillHold_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Payment" ADD CONSTRAINT "Payment_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "LedgerEntry" ADD CONSTRAINT "LedgerEntry_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "LedgerEntry" ADD CONSTRAINT "LedgerEntry_billId_fkey" FOREIGN KEY ("billId") REFERENCES "Bill"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "LedgerEntry" ADD CONSTRAINT "LedgerEntry_paymentId_fkey" FOREIGN KEY ("paymentId") REFERENCES "Payment"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SupplierPrice" ADD CONSTRAINT "SupplierPrice_supplierId_fkey" FOREIGN KEY ("supplierId") REFERENCES "Supplier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Login" ADD CONSTRAINT "Login_customerId_fkey" FOREIGN KEY ("customerId") REFERENCES "Customer"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "LoginSession" ADD CONSTRAINT "LoginSession_loginId_fkey" FOREIGN KEY ("loginId") REFERENCES "Login"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RefreshToken" ADD CONSTRAINT "RefreshToken_sessionId_fkey" FOREIGN KEY ("sessionId") REFERENCES "LoginSession"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- Written by hand: what schema.prisma cannot state.

CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'restrict_violation';
END $$;

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "LedgerEntry" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "Bill" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "Payment" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "AuditEvent" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "PublishedPrice" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "TariffVersion" EXECUTE FUNCTION refuse_change();

ALTER TABLE "Account"
  ADD CONSTRAINT "Account_read_day" CHECK ("readDay" BETWEEN 1 AND 31),
  ADD CONSTRAINT "Account_service_in_order" CHECK ("serviceStartsOn" <= "serviceEndsOn");
ALTER TABLE "Meter"
  ADD CONSTRAINT "Meter_register" CHECK (dials > 0 AND multiplier > 0),
  ADD CONSTRAINT "Meter_stay_in_order" CHECK ("installedOn" <= "removedOn");
ALTER TABLE "MeterRead" ADD CONSTRAINT "MeterRead_not_negative" CHECK (reading >= 0);
ALTER TABLE "UsagePeriod" ADD CONSTRAINT "UsagePeriod_in_order" CHECK ("previousReadOn" < "currentReadOn");
ALTER TABLE "Bill" ADD CONSTRAINT "Bill_in_order"
  CHECK ("previousReadOn" < "currentReadOn" AND "currentReadOn" <= "issuedOn" AND "issuedOn" <= "dueOn");
ALTER TABLE "Payment" ADD CONSTRAINT "Payment_positive" CHECK (amount > 0);
ALTER TABLE "LedgerEntry" ADD CONSTRAINT "LedgerEntry_moves_money" CHECK (amount > 0 AND debit <> credit);
ALTER TABLE "Login" ADD CONSTRAINT "Login_customer" CHECK ((role = 'CUSTOMER') = ("customerId" IS NOT NULL));
ALTER TABLE "Demo" ADD CONSTRAINT "Demo_one_row" CHECK (id = 1);

CREATE UNIQUE INDEX "Account_one_occupant" ON "Account" ("premisesId") WHERE "serviceEndsOn" IS NULL;
CREATE UNIQUE INDEX "Meter_in_one_place" ON "Meter" (utility, serial) WHERE "removedOn" IS NULL;
CREATE UNIQUE INDEX "BillHold_one_open" ON "BillHold" ("accountId") WHERE "clearedOn" IS NULL;
CREATE UNIQUE INDEX "LedgerEntry_bill_once" ON "LedgerEntry" ("billId", debit, credit) WHERE kind = 'BILL';
CREATE UNIQUE INDEX "LedgerEntry_payment_once" ON "LedgerEntry" ("paymentId") WHERE kind = 'PAYMENT';
CREATE UNIQUE INDEX "LedgerEntry_opening_once" ON "LedgerEntry" ("accountId") WHERE kind = 'OPENING_BALANCE';
CREATE INDEX "UsagePeriod_unbilled" ON "UsagePeriod" ("accountId", "currentReadOn") WHERE status = 'UNBILLED';
