-- AlterEnum
ALTER TYPE "LoginRole" ADD VALUE 'SUPPLIER';

-- AlterTable
ALTER TABLE "Login" ADD COLUMN     "supplierId" UUID;

-- AddForeignKey
ALTER TABLE "Login" ADD CONSTRAINT "Login_supplierId_fkey" FOREIGN KEY ("supplierId") REFERENCES "Supplier"("id") ON DELETE SET NULL ON UPDATE CASCADE;
