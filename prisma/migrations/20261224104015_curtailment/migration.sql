-- CreateTable
CREATE TABLE "CurtailmentProfile" (
    "accountId" UUID NOT NULL,
    "humanNeeds" BOOLEAN NOT NULL,
    "plantProtection" DECIMAL,

    CONSTRAINT "CurtailmentProfile_pkey" PRIMARY KEY ("accountId")
);

-- CreateTable
CREATE TABLE "Curtailment" (
    "id" UUID NOT NULL,
    "utility" TEXT NOT NULL,
    "sequence" TEXT NOT NULL,
    "postalCodes" TEXT[],
    "accountNumbers" TEXT[],
    "basePeriodOn" DATE NOT NULL,
    "startsOn" DATE NOT NULL,
    "endsOn" DATE,

    CONSTRAINT "Curtailment_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CurtailmentOrder" (
    "id" UUID NOT NULL,
    "curtailmentId" UUID NOT NULL,
    "number" INTEGER NOT NULL,
    "step" INTEGER NOT NULL,
    "percent" DECIMAL,
    "startsOn" DATE NOT NULL,
    "reason" TEXT NOT NULL,
    "exemptAccountNumbers" TEXT[],
    "allowances" JSON NOT NULL,
    "declaredAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "CurtailmentOrder_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CurtailmentLimit" (
    "id" UUID NOT NULL,
    "curtailmentId" UUID NOT NULL,
    "orderId" UUID NOT NULL,
    "accountId" UUID NOT NULL,
    "startsOn" DATE NOT NULL,
    "chargedFrom" DATE NOT NULL,
    "endsOn" DATE,
    "basis" JSON NOT NULL,

    CONSTRAINT "CurtailmentLimit_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CurtailedDay" (
    "accountId" UUID NOT NULL,
    "gasDay" DATE NOT NULL,
    "metered" DECIMAL NOT NULL,
    "unit" "GasUnit" NOT NULL,
    "used" DECIMAL NOT NULL,
    "allowed" DECIMAL NOT NULL,
    "gasPrice" DECIMAL,
    "judgedOn" DATE NOT NULL,
    "chargeId" UUID,

    CONSTRAINT "CurtailedDay_pkey" PRIMARY KEY ("accountId","gasDay")
);

-- CreateIndex
CREATE INDEX "Curtailment_utility_id_idx" ON "Curtailment"("utility", "id");

-- CreateIndex
CREATE UNIQUE INDEX "CurtailmentOrder_curtailmentId_number_key" ON "CurtailmentOrder"("curtailmentId", "number");

-- CreateIndex
CREATE INDEX "CurtailmentLimit_curtailmentId_accountId_idx" ON "CurtailmentLimit"("curtailmentId", "accountId");

-- CreateIndex
CREATE INDEX "CurtailmentLimit_accountId_idx" ON "CurtailmentLimit"("accountId");

-- CreateIndex
CREATE UNIQUE INDEX "CurtailedDay_chargeId_key" ON "CurtailedDay"("chargeId");

-- AddForeignKey
ALTER TABLE "CurtailmentProfile" ADD CONSTRAINT "CurtailmentProfile_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CurtailmentOrder" ADD CONSTRAINT "CurtailmentOrder_curtailmentId_fkey" FOREIGN KEY ("curtailmentId") REFERENCES "Curtailment"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CurtailmentLimit" ADD CONSTRAINT "CurtailmentLimit_curtailmentId_fkey" FOREIGN KEY ("curtailmentId") REFERENCES "Curtailment"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CurtailmentLimit" ADD CONSTRAINT "CurtailmentLimit_orderId_fkey" FOREIGN KEY ("orderId") REFERENCES "CurtailmentOrder"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CurtailmentLimit" ADD CONSTRAINT "CurtailmentLimit_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CurtailedDay" ADD CONSTRAINT "CurtailedDay_chargeId_fkey" FOREIGN KEY ("chargeId") REFERENCES "Charge"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CurtailedDay" ADD CONSTRAINT "CurtailedDay_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- Written by hand: what schema.prisma cannot state.

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "CurtailmentOrder" EXECUTE FUNCTION refuse_change();

ALTER TABLE "CurtailmentProfile" ADD CONSTRAINT "CurtailmentProfile_not_negative" CHECK ("plantProtection" >= 0);
ALTER TABLE "CurtailmentLimit" ADD CONSTRAINT "CurtailmentLimit_in_order" CHECK ("startsOn" <= "chargedFrom");
