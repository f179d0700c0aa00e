-- If users is analysed while accounts hold little but their owners, account_id looks unique, and a
-- read by key then walks any index that starts with it. This says that an account whose size is
-- unknown holds a twentieth of the users: too many to walk, and too few to scan the table for.
ALTER TABLE "users" ALTER COLUMN "account_id" SET (n_distinct = 20);
