import { hasAccess } from '@/lib/access/roles';
import { type Db, Prisma, type User } from '@/lib/db/client';
import { PREPARED } from '@/lib/db/prepared';
import { tallyUser } from '@/lib/db/query/user-tally';

export type UserRow = Omit<User, 'seq'>;

/** Inserts events if the condition holds. */
type Events = (when: Prisma.Sql) => Prisma.Sql;

const WRITTEN = Prisma.sql`EXISTS (SELECT FROM written)`;

const COLUMNS = Prisma.sql`
  document, folded, user_name, user_name_key, external_id, external_id_claim, active, label,
  label_key, email_key, direct_roles, search_text, group_roles, group_count, is_owner,
  suspended_at, suspension_reason, deleted_at, version, updated_at`;

function values(row: UserRow): Prisma.Sql {
  return Prisma.sql`
    ${JSON.stringify(row.document)}::jsonb, ${JSON.stringify(row.folded)}::jsonb, ${row.userName},
    ${row.userNameKey}, ${row.externalId}, ${row.externalIdClaim}, ${row.active}, ${row.label},
    ${row.labelKey}, ${row.emailKey}, ${row.directRoles}::text[], ${row.searchText},
    ${row.groupRoles}::text[], ${row.groupCount}, ${row.isOwner}, ${row.suspendedAt},
    ${row.suspensionReason}, ${row.deletedAt}, ${row.version}, ${row.updatedAt}`;
}

function insert(row: UserRow): Prisma.Sql {
  return Prisma.sql`
    INSERT INTO users (account_id, id, created_at, ${COLUMNS})
    VALUES (${row.accountId}::uuid, ${row.id}::uuid, ${row.createdAt}, ${values(row)})`;
}

function update(before: User, row: UserRow): Prisma.Sql {
  return Prisma.sql`
    UPDATE users SET (${COLUMNS}) = (${values(row)})
    WHERE account_id = ${row.accountId}::uuid AND id = ${row.id}::uuid
      AND version = ${before.version}`;
}

/** Losing access ends sessions for good. Pending links are cancelled by `users_cancel_links`. */
function endSessions(before: User | undefined, row: UserRow): Prisma.Sql {
  if (!before || !hasAccess(before) || hasAccess(row)) return Prisma.empty;
  return Prisma.sql`, ended AS (
    DELETE FROM sessions
    WHERE account_id = ${row.accountId}::uuid AND user_id = ${row.id}::uuid AND ${WRITTEN})`;
}

function tally(before: User | undefined, row: UserRow): Prisma.Sql {
  const wasListed = before !== undefined && !before.deletedAt;
  if (wasListed === !row.deletedAt) return Prisma.empty;
  return Prisma.sql`, tallied AS (${tallyUser(row.accountId, wasListed ? -1 : 1)})`;
}

/**
 * Writes a user and its events in one statement, which is atomic and takes one round trip.
 * Writes nothing, and returns nothing, if the user has changed since `before` was read.
 */
export async function writeUser(
  tx: Db,
  before: User | undefined,
  row: UserRow,
  events: Events,
): Promise<User | undefined> {
  const [written] = await tx.$queryRaw<{ seq: bigint }[]>`${PREPARED}
    WITH written AS (${before ? update(before, row) : insert(row)} RETURNING seq),
      recorded AS (${events(WRITTEN)})
      ${tally(before, row)}
      ${endSessions(before, row)}
    SELECT seq FROM written`;
  return written && { ...row, seq: written.seq };
}
