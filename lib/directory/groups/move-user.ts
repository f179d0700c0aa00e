import type { Actor } from '@/lib/core/actor';
import { recordEvents } from '@/lib/core/record-event';
import { type Db, Prisma, type User } from '@/lib/db/client';
import { type GroupSummary, membershipEvent } from './membership-event';

/** The groups' side of deleting or restoring a user. The caller saves the user's side. */
async function moveUser(
  tx: Db,
  actor: Actor,
  user: User,
  joined: boolean,
  write: Prisma.Sql,
): Promise<GroupSummary[]> {
  const groups = await tx.$queryRaw<GroupSummary[]>`
    WITH moved AS (${write} RETURNING group_id)
    UPDATE groups
    SET version = version + 1, updated_at = now(), member_count = member_count + ${joined ? 1 : -1}
    WHERE account_id = ${user.accountId}::uuid AND id IN (SELECT group_id FROM moved)
    RETURNING id, display_name AS "displayName", version, roles, inherited_roles AS "inheritedRoles"`;
  await recordEvents(tx, actor, ...groups.map((group) => membershipEvent(group, user, joined)));
  return groups;
}

export async function leaveAllGroups(tx: Db, actor: Actor, user: User): Promise<GroupSummary[]> {
  if (user.groupCount === 0) return [];
  const write = Prisma.sql`
    DELETE FROM memberships WHERE account_id = ${user.accountId}::uuid AND user_id = ${user.id}::uuid`;
  return moveUser(tx, actor, user, false, write);
}

/** Skips groups that no longer exist. */
export async function joinGroups(
  tx: Db,
  actor: Actor,
  user: User,
  groupIds: string[],
): Promise<GroupSummary[]> {
  if (groupIds.length === 0) return [];
  const write = Prisma.sql`
    INSERT INTO memberships (account_id, group_id, user_id)
    SELECT account_id, id, ${user.id}::uuid FROM groups
    WHERE account_id = ${user.accountId}::uuid AND id = ANY (${groupIds}::uuid[])`;
  return moveUser(tx, actor, user, true, write);
}
