-- CreateEnum
CREATE TYPE "PaymentMethod" AS ENUM ('CHECK', 'CASH', 'CARD', 'BANK_ACCOUNT', 'OTHER');

-- CreateEnum
CREATE TYPE "OnlinePaymentStatus" AS ENUM ('OPEN', 'PROCESSING', 'SUCCEEDED', 'FAILED', 'CANCELLED');

-- CreateEnum
CREATE TYPE "DepositOutcome" AS ENUM ('CREDITED', 'REFUNDED', 'APPLIED_TO_FINAL_BILL', 'TRANSFERRED', 'WAIVED');

-- CreateEnum
CREATE TYPE "PlanOutcome" AS ENUM ('COMPLETED', 'BROKEN', 'CANCELLED');

-- CreateEnum
CREATE TYPE "ProtectionKind" AS ENUM ('MEDICAL', 'HEATING_ASSISTANCE');

-- CreateEnum
CREATE TYPE "DisconnectionReason" AS ENUM ('CUSTOMER_REQUEST', 'NONPAYMENT', 'VIOLATION');

-- CreateEnum
CREATE TYPE "FieldOrderKind" AS ENUM ('DISCONNECT', 'RECONNECT', 'START', 'STOP');

-- CreateEnum
CREATE TYPE "FieldOrderStatus" AS ENUM ('OPEN', 'COMPLETED', 'CANCELLED');

-- CreateEnum
CREATE TYPE "ServiceRequestKind" AS ENUM ('START', 'STOP', 'MOVE');

-- CreateEnum
CREATE TYPE "NoticeKind" AS ENUM ('BILL', 'BILL_CANCELLED', 'PAST_DUE', 'SHUT_OFF', 'DISCONNECTED', 'RECONNECTION', 'DEPOSIT', 'PAYMENT', 'PLAN', 'METER_ACCESS', 'SERVICE', 'PASSWORD_RESET', 'EMAIL_VERIFICATION');

-- CreateEnum
CREATE TYPE "DeliveryStatus" AS ENUM ('WAITING', 'QUEUED', 'SENT', 'FAILED', 'BY_MAIL');

-- AlterEnum
-- This migration adds more than one value to an enum.
-- With PostgreSQL versions 11 and earlier, this is not possible
-- in a single migration. This can be worked around by creating
-- multiple migrations, each migration adding only one value to
-- the enum.


ALTER TYPE "Book" ADD VALUE 'DEPOSITS';
ALTER TYPE "Book" ADD VALUE 'INTEREST_EXPENSE';
ALTER TYPE "Book" ADD VALUE 'ADJUSTMENTS';
ALTER TYPE "Book" ADD VALUE 'BUDGET_DEFERRED';
ALTER TYPE "Book" ADD VALUE 'TRANSFERS';

-- AlterEnum
-- This migration adds more than one value to an enum.
-- With PostgreSQL versions 11 and earlier, this is not possible
-- in a single migration. This can be worked around by creating
-- multiple migrations, each migration adding only one value to
-- the enum.


ALTER TYPE "LedgerKind" ADD VALUE 'PAYMENT_RETURN';
ALTER TYPE "LedgerKind" ADD VALUE 'REFUND';
ALTER TYPE "LedgerKind" ADD VALUE 'FEE';
ALTER TYPE "LedgerKind" ADD VALUE 'LATE_CHARGE';
ALTER TYPE "LedgerKind" ADD VALUE 'ADJUSTMENT';
ALTER TYPE "LedgerKind" ADD VALUE 'WAIVER';
ALTER TYPE "LedgerKind" ADD VALUE 'REVERSAL';
ALTER TYPE "LedgerKind" ADD VALUE 'DEPOSIT';
ALTER TYPE "LedgerKind" ADD VALUE 'DEPOSIT_RETURN';
ALTER TYPE "LedgerKind" ADD VALUE 'DEPOSIT_INTEREST';
ALTER TYPE "LedgerKind" ADD VALUE 'BUDGET_DEFERRAL';
ALTER TYPE "LedgerKind" ADD VALUE 'TRANSFER';

-- AlterEnum
ALTER TYPE "PeriodStatus" ADD VALUE 'OFF';

-- DropIndex
DROP INDEX "Bill_accountId_currentReadOn_key";

-- DropIndex
DROP INDEX "Bill_accountId_previousReadOn_key";

-- AlterTable
ALTER TABLE "Account" ADD COLUMN     "reviewedOn" DATE;

-- AlterTable
ALTER TABLE "Bill" ADD COLUMN     "cancelReason" TEXT,
ADD COLUMN     "cancelledOn" DATE;

-- AlterTable
ALTER TABLE "LedgerEntry" ADD COLUMN     "chargeId" UUID,
ADD COLUMN     "depositId" UUID;

-- AlterTable
ALTER TABLE "Login" ADD COLUMN     "emailVerifiedAt" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "Payment" ADD COLUMN     "method" "PaymentMethod";

-- CreateTable
CREATE TABLE "Charge" (
    "id" UUID NOT NULL,
    "accountId" UUID NOT NULL,
    "kind" "LedgerKind" NOT NULL,
    "code" TEXT NOT NULL,
    "description" TEXT NOT NULL,
    "postedOn" DATE NOT NULL,
    "dueOn" DATE,
    "total" DECIMAL(14,2) NOT NULL,
    "lines" JSON NOT NULL,
    "warnings" TEXT[],
    "reason" TEXT,
    "billId" UUID,
    "unpaid" DECIMAL(14,2),
    "paymentId" UUID,

    CONSTRAINT "Charge_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "IdempotencyKey" (
    "actor" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "fingerprint" TEXT NOT NULL,
    "answer" JSON,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "IdempotencyKey_pkey" PRIMARY KEY ("actor","key")
);

-- CreateTable
CREATE TABLE "Reminder" (
    "accountId" UUID NOT NULL,
    "dueOn" DATE NOT NULL,

    CONSTRAINT "Reminder_pkey" PRIMARY KEY ("accountId","dueOn")
);

-- CreateTable
CREATE TABLE "OnlinePayment" (
    "id" UUID NOT NULL,
    "accountId" UUID NOT NULL,
    "intentId" TEXT,
    "method" "PaymentMethod" NOT NULL,
    "amount" DECIMAL(14,2) NOT NULL,
    "fee" DECIMAL(14,2) NOT NULL DEFAULT 0,
    "status" "OnlinePaymentStatus" NOT NULL,
    "failure" TEXT,
    "startedOn" DATE NOT NULL,
    "autopayId" UUID,
    "drawnForOn" DATE,
    "paymentId" UUID,

    CONSTRAINT "OnlinePayment_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "OnlineRefund" (
    "id" UUID NOT NULL,
    "onlinePaymentId" UUID NOT NULL,
    "refundId" TEXT,
    "amount" DECIMAL(14,2) NOT NULL,
    "reason" TEXT,
    "status" "OnlinePaymentStatus" NOT NULL,

    CONSTRAINT "OnlineRefund_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Autopay" (
    "id" UUID NOT NULL,
    "accountId" UUID NOT NULL,
    "method" "PaymentMethod" NOT NULL,
    "processorCustomerId" TEXT,
    "setupId" TEXT,
    "paymentMethodId" TEXT,
    "label" TEXT,
    "startedOn" DATE NOT NULL,
    "endedOn" DATE,

    CONSTRAINT "Autopay_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ProcessorEvent" (
    "id" TEXT NOT NULL,
    "type" TEXT NOT NULL,
    "receivedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ProcessorEvent_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Deposit" (
    "id" UUID NOT NULL,
    "accountId" UUID NOT NULL,
    "amount" DECIMAL(14,2) NOT NULL,
    "requiredOn" DATE NOT NULL,
    "reason" TEXT NOT NULL,
    "quote" JSON,
    "carried" JSONB,
    "refundRequested" BOOLEAN NOT NULL DEFAULT false,
    "endedOn" DATE,
    "outcome" "DepositOutcome",

    CONSTRAINT "Deposit_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "PaymentPlan" (
    "id" UUID NOT NULL,
    "accountId" UUID NOT NULL,
    "code" TEXT NOT NULL,
    "startsOn" DATE NOT NULL,
    "arrears" DECIMAL(14,2) NOT NULL,
    "terms" JSONB NOT NULL,
    "endedOn" DATE,
    "outcome" "PlanOutcome",

    CONSTRAINT "PaymentPlan_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "BudgetPlan" (
    "id" UUID NOT NULL,
    "accountId" UUID NOT NULL,
    "startsOn" DATE NOT NULL,
    "monthlyAmount" DECIMAL(14,2) NOT NULL,
    "calculation" TEXT NOT NULL,
    "reviewedOn" DATE,
    "reviewedAmount" DECIMAL(14,2),
    "reviewCalculation" TEXT,
    "endedOn" DATE,
    "outcome" "PlanOutcome",

    CONSTRAINT "BudgetPlan_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CollectionCase" (
    "id" UUID NOT NULL,
    "accountId" UUID NOT NULL,
    "noticeOn" DATE NOT NULL,
    "amount" DECIMAL(14,2) NOT NULL,
    "shutOffOn" DATE NOT NULL,
    "terms" JSONB,
    "endedOn" DATE,
    "outcome" TEXT,

    CONSTRAINT "CollectionCase_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Protection" (
    "id" UUID NOT NULL,
    "accountId" UUID NOT NULL,
    "kind" "ProtectionKind" NOT NULL,
    "grantedOn" DATE NOT NULL,
    "startsOn" DATE NOT NULL,
    "endsOn" DATE NOT NULL,
    "note" TEXT,

    CONSTRAINT "Protection_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "FieldOrder" (
    "id" UUID NOT NULL,
    "accountId" UUID NOT NULL,
    "kind" "FieldOrderKind" NOT NULL,
    "reason" "DisconnectionReason",
    "status" "FieldOrderStatus" NOT NULL DEFAULT 'OPEN',
    "raisedOn" DATE NOT NULL,
    "scheduledOn" DATE NOT NULL,
    "afterHours" BOOLEAN NOT NULL DEFAULT false,
    "endedOn" DATE,
    "endedBy" TEXT,
    "note" TEXT,

    CONSTRAINT "FieldOrder_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Disconnection" (
    "id" UUID NOT NULL,
    "accountId" UUID NOT NULL,
    "reason" "DisconnectionReason" NOT NULL,
    "disconnectedOn" DATE NOT NULL,
    "requestedOn" DATE,
    "afterHours" BOOLEAN NOT NULL DEFAULT false,
    "reconnectedOn" DATE,

    CONSTRAINT "Disconnection_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ServiceRequest" (
    "id" UUID NOT NULL,
    "accountId" UUID NOT NULL,
    "kind" "ServiceRequestKind" NOT NULL,
    "requestedOn" DATE NOT NULL,
    "stopsOn" DATE,
    "startsOn" DATE,
    "newAccountId" UUID,
    "detail" JSONB,
    "cancelledOn" DATE,
    "completedOn" DATE,

    CONSTRAINT "ServiceRequest_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Notice" (
    "id" UUID NOT NULL,
    "accountId" UUID,
    "loginId" UUID,
    "kind" "NoticeKind" NOT NULL,
    "issuedOn" DATE NOT NULL,
    "subject" TEXT NOT NULL,
    "body" TEXT NOT NULL,
    "billId" UUID,
    "delivery" "DeliveryStatus" NOT NULL DEFAULT 'WAITING',
    "sentTo" TEXT,
    "sentAt" TIMESTAMPTZ(3),
    "failure" TEXT,

    CONSTRAINT "Notice_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "EmailToken" (
    "hash" TEXT NOT NULL,
    "loginId" UUID NOT NULL,
    "purpose" "NoticeKind" NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "usedAt" TIMESTAMPTZ(3),

    CONSTRAINT "EmailToken_pkey" PRIMARY KEY ("hash")
);

-- CreateIndex
CREATE INDEX "Charge_accountId_idx" ON "Charge"("accountId");

-- CreateIndex
CREATE INDEX "Reminder_dueOn_idx" ON "Reminder"("dueOn");

-- CreateIndex
CREATE UNIQUE INDEX "OnlinePayment_intentId_key" ON "OnlinePayment"("intentId");

-- CreateIndex
CREATE UNIQUE INDEX "OnlinePayment_paymentId_key" ON "OnlinePayment"("paymentId");

-- CreateIndex
CREATE UNIQUE INDEX "OnlinePayment_accountId_drawnForOn_key" ON "OnlinePayment"("accountId", "drawnForOn");

-- CreateIndex
CREATE UNIQUE INDEX "OnlineRefund_refundId_key" ON "OnlineRefund"("refundId");

-- CreateIndex
CREATE INDEX "OnlineRefund_onlinePaymentId_idx" ON "OnlineRefund"("onlinePaymentId");

-- CreateIndex
CREATE UNIQUE INDEX "Autopay_setupId_key" ON "Autopay"("setupId");

-- CreateIndex
CREATE INDEX "Autopay_accountId_idx" ON "Autopay"("accountId");

-- CreateIndex
CREATE INDEX "Deposit_accountId_idx" ON "Deposit"("accountId");

-- CreateIndex
CREATE INDEX "PaymentPlan_accountId_idx" ON "PaymentPlan"("accountId");

-- CreateIndex
CREATE INDEX "BudgetPlan_accountId_idx" ON "BudgetPlan"("accountId");

-- CreateIndex
CREATE INDEX "CollectionCase_accountId_idx" ON "CollectionCase"("accountId");

-- CreateIndex
CREATE INDEX "Protection_accountId_idx" ON "Protection"("accountId");

-- CreateIndex
CREATE INDEX "FieldOrder_accountId_idx" ON "FieldOrder"("accountId");

-- CreateIndex
CREATE INDEX "Disconnection_accountId_idx" ON "Disconnection"("accountId");

-- CreateIndex
CREATE INDEX "ServiceRequest_accountId_idx" ON "ServiceRequest"("accountId");

-- CreateIndex
CREATE INDEX "Notice_accountId_issuedOn_idx" ON "Notice"("accountId", "issuedOn");

-- CreateIndex
CREATE INDEX "EmailToken_loginId_idx" ON "EmailToken"("loginId");

-- CreateIndex
CREATE INDEX "Bill_accountId_currentReadOn_idx" ON "Bill"("accountId", "currentReadOn");

-- AddForeignKey
ALTER TABLE "LedgerEntry" ADD CONSTRAINT "LedgerEntry_chargeId_fkey" FOREIGN KEY ("chargeId") REFERENCES "Charge"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "LedgerEntry" ADD CONSTRAINT "LedgerEntry_depositId_fkey" FOREIGN KEY ("depositId") REFERENCES "Deposit"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Charge" ADD CONSTRAINT "Charge_billId_fkey" FOREIGN KEY ("billId") REFERENCES "Bill"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Charge" ADD CONSTRAINT "Charge_paymentId_fkey" FOREIGN KEY ("paymentId") REFERENCES "Payment"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Charge" ADD CONSTRAINT "Charge_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Reminder" ADD CONSTRAINT "Reminder_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "OnlinePayment" ADD CONSTRAINT "OnlinePayment_paymentId_fkey" FOREIGN KEY ("paymentId") REFERENCES "Payment"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "OnlinePayment" ADD CONSTRAINT "OnlinePayment_autopayId_fkey" FOREIGN KEY ("autopayId") REFERENCES "Autopay"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "OnlinePayment" ADD CONSTRAINT "OnlinePayment_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "OnlineRefund" ADD CONSTRAINT "OnlineRefund_onlinePaymentId_fkey" FOREIGN KEY ("onlinePaymentId") REFERENCES "OnlinePayment"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Autopay" ADD CONSTRAINT "Autopay_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Deposit" ADD CONSTRAINT "Deposit_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PaymentPlan" ADD CONSTRAINT "PaymentPlan_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "BudgetPlan" ADD CONSTRAINT "BudgetPlan_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CollectionCase" ADD CONSTRAINT "CollectionCase_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Protection" ADD CONSTRAINT "Protection_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "FieldOrder" ADD CONSTRAINT "FieldOrder_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Disconnection" ADD CONSTRAINT "Disconnection_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ServiceRequest" ADD CONSTRAINT "ServiceRequest_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Notice" ADD CONSTRAINT "Notice_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Notice" ADD CONSTRAINT "Notice_loginId_fkey" FOREIGN KEY ("loginId") REFERENCES "Login"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "EmailToken" ADD CONSTRAINT "EmailToken_loginId_fkey" FOREIGN KEY ("loginId") REFERENCES "Login"("id") ON DELETE CASCADE ON UPDATE CASCADE;
