-- CreateEnum
CREATE TYPE "SupplierStatus" AS ENUM ('APPLIED', 'APPROVED', 'SUSPENDED', 'DEFAULTED');

-- CreateEnum
CREATE TYPE "EnrollmentStatus" AS ENUM ('PENDING', 'ACTIVE', 'RESCINDED', 'ENDED');

-- CreateEnum
CREATE TYPE "SupplyEndReason" AS ENUM ('SWITCHED', 'CUSTOMER_RETURNED', 'DROPPED', 'ACCOUNT_CLOSED', 'INCOME_PLAN', 'NONPAYMENT', 'SUPPLIER_DEFAULT');

-- CreateEnum
CREATE TYPE "ListOption" AS ENUM ('ANNUAL', 'QUARTERLY');

-- CreateEnum
CREATE TYPE "SupplierEntryKind" AS ENUM ('FEE', 'LATE_CHARGE', 'GAS_BILLED', 'DISCOUNT', 'PAYMENT', 'PAYMENT_RETURN', 'REMITTANCE', 'ADJUSTMENT');

-- CreateEnum
CREATE TYPE "SupplierEventKind" AS ENUM ('ENROLLED', 'RESCINDED', 'STARTED', 'END_SCHEDULED', 'ENDED', 'READ', 'READ_CANCELLED', 'CONSENT_GRANTED', 'CONSENT_WITHDRAWN');

-- AlterEnum
-- This migration adds more than one value to an enum.
-- With PostgreSQL versions 11 and earlier, this is not possible
-- in a single migration. This can be worked around by creating
-- multiple migrations, each migration adding only one value to
-- the enum.


ALTER TYPE "Book" ADD VALUE 'SUPPLIER_GAS';
ALTER TYPE "Book" ADD VALUE 'SUPPLIERS';

-- AlterEnum
ALTER TYPE "NoticeKind" ADD VALUE 'SUPPLIER';

-- AlterTable
ALTER TABLE "Bill" ADD COLUMN     "enrollmentId" UUID;

-- AlterTable
ALTER TABLE "Supplier" ADD COLUMN     "phone" TEXT,
ADD COLUMN     "receivablesDiscount" DECIMAL NOT NULL DEFAULT 0,
ADD COLUMN     "status" "SupplierStatus" NOT NULL DEFAULT 'APPROVED',
ADD COLUMN     "statusSinceOn" DATE,
ADD COLUMN     "website" TEXT;

-- CreateTable
CREATE TABLE "SupplierPlan" (
    "supplierId" UUID NOT NULL,
    "code" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "description" TEXT,
    "public" BOOLEAN NOT NULL,

    CONSTRAINT "SupplierPlan_pkey" PRIMARY KEY ("supplierId","code")
);

-- CreateTable
CREATE TABLE "Pool" (
    "id" UUID NOT NULL,
    "supplierId" UUID NOT NULL,
    "programme" TEXT NOT NULL,
    "code" TEXT NOT NULL,
    "openedOn" DATE NOT NULL,
    "closedOn" DATE,

    CONSTRAINT "Pool_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SupplierCredential" (
    "id" UUID NOT NULL,
    "supplierId" UUID NOT NULL,
    "label" TEXT NOT NULL,
    "secretHash" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "lastUsedAt" TIMESTAMPTZ(3),
    "revokedAt" TIMESTAMPTZ(3),

    CONSTRAINT "SupplierCredential_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Enrollment" (
    "id" UUID NOT NULL,
    "accountId" UUID NOT NULL,
    "supplierId" UUID NOT NULL,
    "poolId" UUID NOT NULL,
    "planCode" TEXT,
    "consentReference" TEXT NOT NULL,
    "status" "EnrollmentStatus" NOT NULL,
    "enrolledOn" DATE NOT NULL,
    "rescindBy" DATE,
    "startsOn" DATE NOT NULL,
    "endsOn" DATE,
    "endReason" "SupplyEndReason",
    "endDecidedOn" DATE,
    "lastResortOn" DATE,

    CONSTRAINT "Enrollment_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CustomerList" (
    "id" UUID NOT NULL,
    "supplierId" UUID NOT NULL,
    "option" "ListOption" NOT NULL,
    "orderedOn" DATE NOT NULL,
    "quarter" TEXT NOT NULL,
    "filter" JSONB NOT NULL,
    "size" INTEGER NOT NULL,
    "fee" JSON NOT NULL,
    "paidListId" UUID,

    CONSTRAINT "CustomerList_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ListedCustomer" (
    "listId" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "accountId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "street" TEXT NOT NULL,
    "city" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "postalCode" TEXT NOT NULL,
    "mailingStreet" TEXT,
    "mailingCity" TEXT,
    "mailingState" TEXT,
    "mailingPostalCode" TEXT,

    CONSTRAINT "ListedCustomer_pkey" PRIMARY KEY ("listId","position")
);

-- CreateTable
CREATE TABLE "SupplierEntry" (
    "id" BIGSERIAL NOT NULL,
    "supplierId" UUID NOT NULL,
    "kind" "SupplierEntryKind" NOT NULL,
    "code" TEXT,
    "postedOn" DATE NOT NULL,
    "debit" "Book" NOT NULL,
    "credit" "Book" NOT NULL,
    "amount" DECIMAL(14,2) NOT NULL,
    "description" TEXT NOT NULL,
    "calculation" TEXT,
    "citation" TEXT,
    "reference" TEXT,

    CONSTRAINT "SupplierEntry_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SupplierStatement" (
    "id" UUID NOT NULL,
    "supplierId" UUID NOT NULL,
    "monthOn" DATE NOT NULL,
    "issuedOn" DATE NOT NULL,
    "dueOn" DATE NOT NULL,
    "lastEntryId" BIGINT NOT NULL,
    "lastGasEntryId" BIGINT NOT NULL,
    "previousBalance" DECIMAL(14,2) NOT NULL,
    "balance" DECIMAL(14,2) NOT NULL,
    "warnings" TEXT[],
    "detail" JSON,

    CONSTRAINT "SupplierStatement_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SupplierEvent" (
    "id" BIGSERIAL NOT NULL,
    "supplierId" UUID NOT NULL,
    "position" BIGINT,
    "kind" "SupplierEventKind" NOT NULL,
    "occurredOn" DATE NOT NULL,
    "accountId" UUID NOT NULL,
    "enrollmentId" UUID,
    "detail" JSON,

    CONSTRAINT "SupplierEvent_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "UsageConsent" (
    "id" UUID NOT NULL,
    "accountId" UUID NOT NULL,
    "supplierId" UUID NOT NULL,
    "grantedOn" DATE NOT NULL,
    "expiresOn" DATE NOT NULL,
    "withdrawnOn" DATE,

    CONSTRAINT "UsageConsent_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "DataAccess" (
    "id" BIGSERIAL NOT NULL,
    "accountId" UUID NOT NULL,
    "supplierId" UUID NOT NULL,
    "accessedOn" DATE NOT NULL,
    "accessedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "what" TEXT NOT NULL,
    "consentId" UUID,

    CONSTRAINT "DataAccess_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "Pool_supplierId_code_key" ON "Pool"("supplierId", "code");

-- CreateIndex
CREATE INDEX "SupplierCredential_supplierId_idx" ON "SupplierCredential"("supplierId");

-- CreateIndex
CREATE INDEX "Enrollment_accountId_idx" ON "Enrollment"("accountId");

-- CreateIndex
CREATE INDEX "Enrollment_supplierId_id_idx" ON "Enrollment"("supplierId", "id");

-- CreateIndex
CREATE INDEX "CustomerList_supplierId_idx" ON "CustomerList"("supplierId");

-- CreateIndex
CREATE INDEX "SupplierEntry_supplierId_id_idx" ON "SupplierEntry"("supplierId", "id");

-- CreateIndex
CREATE UNIQUE INDEX "SupplierStatement_supplierId_monthOn_key" ON "SupplierStatement"("supplierId", "monthOn");

-- CreateIndex
CREATE UNIQUE INDEX "SupplierEvent_supplierId_position_key" ON "SupplierEvent"("supplierId", "position");

-- CreateIndex
CREATE INDEX "UsageConsent_accountId_idx" ON "UsageConsent"("accountId");

-- CreateIndex
CREATE INDEX "DataAccess_accountId_id_idx" ON "DataAccess"("accountId", "id");

-- AddForeignKey
ALTER TABLE "Bill" ADD CONSTRAINT "Bill_enrollmentId_fkey" FOREIGN KEY ("enrollmentId") REFERENCES "Enrollment"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SupplierPlan" ADD CONSTRAINT "SupplierPlan_supplierId_fkey" FOREIGN KEY ("supplierId") REFERENCES "Supplier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Pool" ADD CONSTRAINT "Pool_supplierId_fkey" FOREIGN KEY ("supplierId") REFERENCES "Supplier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SupplierCredential" ADD CONSTRAINT "SupplierCredential_supplierId_fkey" FOREIGN KEY ("supplierId") REFERENCES "Supplier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Enrollment" ADD CONSTRAINT "Enrollment_poolId_fkey" FOREIGN KEY ("poolId") REFERENCES "Pool"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Enrollment" ADD CONSTRAINT "Enrollment_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Enrollment" ADD CONSTRAINT "Enrollment_supplierId_fkey" FOREIGN KEY ("supplierId") REFERENCES "Supplier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CustomerList" ADD CONSTRAINT "CustomerList_supplierId_fkey" FOREIGN KEY ("supplierId") REFERENCES "Supplier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ListedCustomer" ADD CONSTRAINT "ListedCustomer_listId_fkey" FOREIGN KEY ("listId") REFERENCES "CustomerList"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ListedCustomer" ADD CONSTRAINT "ListedCustomer_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SupplierEntry" ADD CONSTRAINT "SupplierEntry_supplierId_fkey" FOREIGN KEY ("supplierId") REFERENCES "Supplier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SupplierStatement" ADD CONSTRAINT "SupplierStatement_supplierId_fkey" FOREIGN KEY ("supplierId") REFERENCES "Supplier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SupplierEvent" ADD CONSTRAINT "SupplierEvent_supplierId_fkey" FOREIGN KEY ("supplierId") REFERENCES "Supplier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "UsageConsent" ADD CONSTRAINT "UsageConsent_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "UsageConsent" ADD CONSTRAINT "UsageConsent_supplierId_fkey" FOREIGN KEY ("supplierId") REFERENCES "Supplier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DataAccess" ADD CONSTRAINT "DataAccess_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DataAccess" ADD CONSTRAINT "DataAccess_supplierId_fkey" FOREIGN KEY ("supplierId") REFERENCES "Supplier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- Written by hand: what schema.prisma cannot state.

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "SupplierEntry" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "SupplierStatement" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "DataAccess" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER keeps_its_supply BEFORE UPDATE OF "enrollmentId" ON "Bill" EXECUTE FUNCTION refuse_change();

ALTER TABLE "SupplierEntry" ADD CONSTRAINT "SupplierEntry_moves_money" CHECK (amount > 0 AND debit <> credit);
ALTER TABLE "Enrollment" ADD CONSTRAINT "Enrollment_in_order" CHECK ("startsOn" <= "endsOn");

CREATE UNIQUE INDEX "Enrollment_one_pending" ON "Enrollment" ("accountId") WHERE status = 'PENDING';
CREATE UNIQUE INDEX "Enrollment_one_active" ON "Enrollment" ("accountId") WHERE status = 'ACTIVE';
CREATE INDEX "Enrollment_starting" ON "Enrollment" ("startsOn") WHERE status = 'PENDING';
CREATE INDEX "Enrollment_ending" ON "Enrollment" ("endsOn") WHERE status = 'ACTIVE';
CREATE INDEX "Bill_supplied" ON "Bill" ("enrollmentId", "issuedOn") WHERE "enrollmentId" IS NOT NULL;
CREATE INDEX "SupplierEvent_unplaced" ON "SupplierEvent" ("supplierId", id) WHERE position IS NULL;
