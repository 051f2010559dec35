-- AlterTable
ALTER TABLE "UsagePeriod" ADD COLUMN     "cost" DECIMAL(14,2),
ADD COLUMN     "imported" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "therms" DECIMAL;
