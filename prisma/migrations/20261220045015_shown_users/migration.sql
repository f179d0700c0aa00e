-- AlterTable
ALTER TABLE "users" ADD COLUMN     "shown" TEXT;
