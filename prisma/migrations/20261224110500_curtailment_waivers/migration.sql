-- AlterTable
ALTER TABLE "CurtailedDay" ADD COLUMN     "waived" DECIMAL NOT NULL DEFAULT 0,
ADD COLUMN     "waivedInFull" BOOLEAN NOT NULL DEFAULT false;
