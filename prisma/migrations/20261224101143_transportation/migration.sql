-- CreateEnum
CREATE TYPE "GasUnit" AS ENUM ('CCF', 'MCF', 'THERM', 'DTH');

-- CreateEnum
CREATE TYPE "FlowOrderKind" AS ENUM ('COLD_WEATHER', 'WARM_WEATHER');

-- CreateEnum
CREATE TYPE "ImbalanceStage" AS ENUM ('INITIAL', 'FINAL');

-- AlterEnum
-- This migration adds more than one value to an enum.
-- With PostgreSQL versions 11 and earlier, this is not possible
-- in a single migration. This can be worked around by creating
-- multiple migrations, each migration adding only one value to
-- the enum.


ALTER TYPE "NoticeKind" ADD VALUE 'BALANCING';
ALTER TYPE "NoticeKind" ADD VALUE 'CURTAILMENT';

-- AlterEnum
ALTER TYPE "SupplierEntryKind" ADD VALUE 'BALANCING';

-- CreateTable
CREATE TABLE "Transporter" (
    "id" UUID NOT NULL,
    "code" TEXT NOT NULL,
    "utility" TEXT NOT NULL,
    "service" TEXT NOT NULL,
    "poolId" UUID,
    "accountId" UUID,
    "otherAccountIds" UUID[] DEFAULT ARRAY[]::UUID[],
    "operatingSystem" TEXT,
    "salesSchedule" TEXT,
    "exchangesGas" BOOLEAN NOT NULL DEFAULT false,
    "openingBalance" DECIMAL NOT NULL DEFAULT 0,
    "startsOn" DATE NOT NULL,
    "endsOn" DATE,

    CONSTRAINT "Transporter_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CityGate" (
    "utility" TEXT NOT NULL,
    "code" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "operatingSystem" TEXT,

    CONSTRAINT "CityGate_pkey" PRIMARY KEY ("utility","code")
);

-- CreateTable
CREATE TABLE "GateAllocation" (
    "utility" TEXT NOT NULL,
    "cityGate" TEXT NOT NULL,
    "startsOn" DATE NOT NULL,
    "minPercent" DECIMAL NOT NULL,
    "maxPercent" DECIMAL NOT NULL,

    CONSTRAINT "GateAllocation_pkey" PRIMARY KEY ("utility","cityGate","startsOn")
);

-- CreateTable
CREATE TABLE "Nomination" (
    "transporterId" UUID NOT NULL,
    "gasDay" DATE NOT NULL,
    "cityGate" TEXT NOT NULL,
    "quantity" DECIMAL NOT NULL,
    "submittedAt" TIMESTAMPTZ(3) NOT NULL,
    "lateReason" TEXT,

    CONSTRAINT "Nomination_pkey" PRIMARY KEY ("transporterId","gasDay","cityGate")
);

-- CreateTable
CREATE TABLE "Delivery" (
    "transporterId" UUID NOT NULL,
    "gasDay" DATE NOT NULL,
    "cityGate" TEXT NOT NULL,
    "quantity" DECIMAL NOT NULL,

    CONSTRAINT "Delivery_pkey" PRIMARY KEY ("transporterId","gasDay","cityGate")
);

-- CreateTable
CREATE TABLE "DirectedQuantity" (
    "transporterId" UUID NOT NULL,
    "gasDay" DATE NOT NULL,
    "quantity" DECIMAL NOT NULL,
    "gates" JSON NOT NULL,

    CONSTRAINT "DirectedQuantity_pkey" PRIMARY KEY ("transporterId","gasDay")
);

-- CreateTable
CREATE TABLE "DailyUsage" (
    "accountId" UUID NOT NULL,
    "gasDay" DATE NOT NULL,
    "amount" DECIMAL NOT NULL,
    "unit" "GasUnit" NOT NULL,

    CONSTRAINT "DailyUsage_pkey" PRIMARY KEY ("accountId","gasDay")
);

-- CreateTable
CREATE TABLE "IndexPrice" (
    "utility" TEXT NOT NULL,
    "index" TEXT NOT NULL,
    "day" DATE NOT NULL,
    "transporter" TEXT NOT NULL DEFAULT '',
    "price" DECIMAL NOT NULL,

    CONSTRAINT "IndexPrice_pkey" PRIMARY KEY ("utility","day","index","transporter")
);

-- CreateTable
CREATE TABLE "FlowOrder" (
    "id" UUID NOT NULL,
    "utility" TEXT NOT NULL,
    "kind" "FlowOrderKind" NOT NULL,
    "operatingSystem" TEXT,
    "transporterId" UUID,
    "startsOn" DATE NOT NULL,
    "endsOn" DATE,
    "reason" TEXT NOT NULL,
    "postedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "FlowOrder_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "DailyBalancing" (
    "utility" TEXT NOT NULL,
    "startsOn" DATE NOT NULL,

    CONSTRAINT "DailyBalancing_pkey" PRIMARY KEY ("utility")
);

-- CreateTable
CREATE TABLE "ImbalanceStatement" (
    "id" UUID NOT NULL,
    "transporterId" UUID NOT NULL,
    "monthOn" DATE NOT NULL,
    "stage" "ImbalanceStage" NOT NULL,
    "issuedOn" DATE NOT NULL,
    "tradingClosesOn" DATE,
    "finalOn" DATE,
    "result" JSON NOT NULL,
    "input" JSON NOT NULL,
    "tariffVersionId" TEXT NOT NULL,

    CONSTRAINT "ImbalanceStatement_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ImbalanceTrade" (
    "id" UUID NOT NULL,
    "sellerId" UUID NOT NULL,
    "buyerId" UUID NOT NULL,
    "monthOn" DATE NOT NULL,
    "gasDay" DATE,
    "quantity" DECIMAL NOT NULL,
    "closesOn" DATE NOT NULL,
    "sellerConfirmedOn" DATE,
    "buyerConfirmedOn" DATE,
    "withdrawnOn" DATE,

    CONSTRAINT "ImbalanceTrade_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "BalancingAdjustment" (
    "id" UUID NOT NULL,
    "transporterId" UUID NOT NULL,
    "monthOn" DATE NOT NULL,
    "gasDay" DATE,
    "waives" TEXT,
    "amount" DECIMAL(14,2),
    "reason" TEXT NOT NULL,

    CONSTRAINT "BalancingAdjustment_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "Transporter_code_key" ON "Transporter"("code");

-- CreateIndex
CREATE INDEX "Transporter_poolId_idx" ON "Transporter"("poolId");

-- CreateIndex
CREATE INDEX "Transporter_accountId_idx" ON "Transporter"("accountId");

-- CreateIndex
CREATE INDEX "FlowOrder_utility_startsOn_idx" ON "FlowOrder"("utility", "startsOn");

-- CreateIndex
CREATE UNIQUE INDEX "ImbalanceStatement_transporterId_monthOn_stage_key" ON "ImbalanceStatement"("transporterId", "monthOn", "stage");

-- CreateIndex
CREATE INDEX "ImbalanceTrade_sellerId_monthOn_idx" ON "ImbalanceTrade"("sellerId", "monthOn");

-- CreateIndex
CREATE INDEX "ImbalanceTrade_buyerId_monthOn_idx" ON "ImbalanceTrade"("buyerId", "monthOn");

-- CreateIndex
CREATE INDEX "BalancingAdjustment_transporterId_monthOn_idx" ON "BalancingAdjustment"("transporterId", "monthOn");

-- AddForeignKey
ALTER TABLE "Transporter" ADD CONSTRAINT "Transporter_poolId_fkey" FOREIGN KEY ("poolId") REFERENCES "Pool"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Transporter" ADD CONSTRAINT "Transporter_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Nomination" ADD CONSTRAINT "Nomination_transporterId_fkey" FOREIGN KEY ("transporterId") REFERENCES "Transporter"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Delivery" ADD CONSTRAINT "Delivery_transporterId_fkey" FOREIGN KEY ("transporterId") REFERENCES "Transporter"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DirectedQuantity" ADD CONSTRAINT "DirectedQuantity_transporterId_fkey" FOREIGN KEY ("transporterId") REFERENCES "Transporter"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DailyUsage" ADD CONSTRAINT "DailyUsage_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ImbalanceStatement" ADD CONSTRAINT "ImbalanceStatement_transporterId_fkey" FOREIGN KEY ("transporterId") REFERENCES "Transporter"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ImbalanceTrade" ADD CONSTRAINT "ImbalanceTrade_sellerId_fkey" FOREIGN KEY ("sellerId") REFERENCES "Transporter"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ImbalanceTrade" ADD CONSTRAINT "ImbalanceTrade_buyerId_fkey" FOREIGN KEY ("buyerId") REFERENCES "Transporter"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "BalancingAdjustment" ADD CONSTRAINT "BalancingAdjustment_transporterId_fkey" FOREIGN KEY ("transporterId") REFERENCES "Transporter"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- Written by hand: what schema.prisma cannot state.

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "ImbalanceStatement" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "BalancingAdjustment" EXECUTE FUNCTION refuse_change();

ALTER TABLE "Transporter" ADD CONSTRAINT "Transporter_one_payer" CHECK (("poolId" IS NULL) <> ("accountId" IS NULL));
ALTER TABLE "Transporter" ADD CONSTRAINT "Transporter_in_order" CHECK ("startsOn" <= "endsOn");
ALTER TABLE "Nomination" ADD CONSTRAINT "Nomination_not_negative" CHECK (quantity >= 0);
ALTER TABLE "Delivery" ADD CONSTRAINT "Delivery_not_negative" CHECK (quantity >= 0);
ALTER TABLE "DirectedQuantity" ADD CONSTRAINT "DirectedQuantity_not_negative" CHECK (quantity >= 0);
ALTER TABLE "DailyUsage" ADD CONSTRAINT "DailyUsage_not_negative" CHECK (amount >= 0);
ALTER TABLE "ImbalanceTrade" ADD CONSTRAINT "ImbalanceTrade_moves_gas" CHECK (quantity > 0 AND "sellerId" <> "buyerId");
