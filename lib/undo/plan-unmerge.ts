import type { Json } from '@/lib/base/json';
import { roleBookOf } from '@/lib/core/role-book';
import type { Db, User } from '@/lib/db/client';
import { LOSS } from '@/lib/directory/safeguards/restatements';
import { groupsInDeletion } from '@/lib/directory/users/restore-user';
import { documentOf } from '@/lib/directory/users/user-state';
import { knownRole, roleKey } from '@/lib/scim/document/roles';
import { asList } from '@/lib/scim/values';
import { type PastEvent, pastEvent } from './find-event';
import { isThroughGroup } from './undoable';

/** What undoing a merge comes to. */
export interface Unmerge {
  kept: User;
  gone: User;
  /** The event in which the merge changed the kept user's own fields, if it did. */
  update?: PastEvent;
  /** The groups that the kept user leaves again, and those that they get back. */
  joined: string[];
  rejoins: string[];
  /** The groups that the other record returns to. */
  groupIds: string[];
  /** What the person has lost since the merge, by either id, and so does not get back. */
  losses: Losses;
}

interface Losses {
  access: boolean;
  suspension: boolean;
  roles: string[];
  groups: string[];
}

/**
 * `later` are the kept user's events since the merge, and `groupIds` all that an undo could join.
 * What a provider took stays lost even if the merged user has it back: it may have meant the other
 * record, and will not say so again.
 */
async function lossesSince(
  tx: Db,
  merge: PastEvent,
  later: PastEvent[],
  { kept, gone, groupIds }: Pick<Unmerge, 'kept' | 'gone' | 'groupIds'>,
): Promise<Losses> {
  const { accountId, seq } = merge;
  const repeats = await tx.restatement.findMany({
    where: { accountId, resourceId: { in: [kept.id, ...groupIds] }, seq: { gt: seq } },
  });
  const memberships = await tx.membership.findMany({ where: { accountId, userId: kept.id } });
  const isRestated = (loss: string): boolean => repeats.some((repeat) => repeat.loss === loss);
  const byProvider = later.filter(({ actorType }) => actorType === 'token');
  const deletions = byProvider.filter(({ type }) => type === 'user.deleted');
  const counted = (isHeld: boolean): PastEvent[] => (isHeld ? byProvider : later);
  const changesOf = (field: string, events: PastEvent[]): PastEvent['changes'] =>
    events.flatMap(({ changes }) => changes.filter(({ path }) => path[0] === field));

  const book = await roleBookOf(merge, tx);
  function isDropped(role: string): boolean {
    const entriesIn = (roles: Json | undefined): Json[] =>
      asList(roles).filter((entry) => knownRole(entry, book) === role);
    return (
      entriesIn(documentOf(gone).roles).some((entry) => isRestated(LOSS.role(roleKey(entry)))) ||
      changesOf('roles', counted(kept.directRoles.includes(role))).some(
        ({ before, after }) => entriesIn(before).length > 0 && entriesIn(after).length === 0,
      )
    );
  }
  // A deletion costs the record its access, which one click gives back. Its groups would take many.
  const isRemoval = ({ type, createdAt }: PastEvent): boolean =>
    type === 'group.member_removed' && !deletions.some((each) => +each.createdAt === +createdAt);
  function isLeft(id: string): boolean {
    const isMember = memberships.some(({ groupId }) => groupId === id);
    return (
      isRestated(LOSS.group(id)) ||
      (!isMember && repeats.some(({ resourceId }) => resourceId === id)) ||
      counted(isMember).some((event) => isRemoval(event) && event.resourceId === id)
    );
  }
  const isShutOut =
    isRestated(LOSS.access) ||
    deletions.length > 0 ||
    changesOf('active', counted(kept.active)).some(({ after }) => after === false);
  return {
    access: gone.active && isShutOut,
    suspension:
      !gone.suspendedAt && kept.suspendedAt !== null && changesOf('suspended', later).length > 0,
    roles: gone.directRoles.filter(isDropped),
    groups: groupIds.filter(isLeft),
  };
}

/** Gives the obstacle, in words, if the merge cannot be undone now. */
export async function readUnmerge(tx: Db, merge: PastEvent): Promise<Unmerge | string> {
  const { accountId, resourceId: keptId, seq, createdAt } = merge;
  const goneId = String(merge.changes[0]?.after);
  const users = await tx.user.findMany({ where: { accountId, id: { in: [keptId, goneId] } } });
  const [kept, gone] = [keptId, goneId].map((id) => users.find((user) => user.id === id));
  if (!kept || !gone) {
    return 'The record that was merged away has been erased or purged, so it cannot come back.';
  }

  const rows = await tx.event.findMany({
    where: { accountId, userId: { in: [keptId, goneId] }, seq: { gt: seq } },
    orderBy: { seq: 'asc' },
  });
  const events = rows.map(pastEvent);
  const isPart = (event: PastEvent): boolean =>
    +event.createdAt === +createdAt && event.actorId === merge.actorId;
  const own = events.filter(({ userId }) => userId === keptId);
  const parts = own.filter(isPart);
  const deletion = events.find(({ userId, type }) => userId === goneId && type === 'user.deleted');
  const moved = (type: string): string[] =>
    parts.filter((part) => part.type === type).map(({ resourceId }) => resourceId);
  const [theirs, left] = [groupsInDeletion(deletion?.changes ?? []), moved('group.member_removed')];

  const later = own.filter((event) => !isPart(event));
  const losses = await lossesSince(tx, merge, later, {
    kept,
    gone,
    groupIds: [...theirs, ...left],
  });
  const groups = await tx.group.findMany({
    where: { accountId, id: { in: [...theirs, ...left] } },
    select: { id: true },
  });
  const exists = (id: string): boolean => groups.some((group) => group.id === id);
  const isOpen = (id: string): boolean => exists(id) && !losses.groups.includes(id);
  return {
    kept,
    gone,
    update: parts.find((part) => part.type.startsWith('user.') && !isThroughGroup(part)),
    joined: moved('group.member_added').filter(exists),
    rejoins: left.filter(isOpen),
    groupIds: theirs.filter(isOpen),
    losses: { ...losses, groups: losses.groups.filter(exists) },
  };
}

/** What the dialog says besides the fields. */
export function describeUnmerge({ gone, rejoins, losses }: Unmerge): string {
  const lost = [
    ...(losses.access || losses.suspension ? ['access'] : []),
    ...losses.roles.map((role) => `the ${role} role`),
    ...(losses.groups.length > 0 ? ['some groups'] : []),
  ];
  return [
    `${gone.userName} comes back with its own ID, roles and groups, and the groups that moved go back.`,
    rejoins.length > 0 &&
      'The record that stayed rejoins the groups that it left, and gets their roles back.',
    lost.length > 0 &&
      `The person has lost ${new Intl.ListFormat('en-GB').format(lost)} since the merge. That holds for the record that comes back, even if it was given back to the merged user.`,
    'If anyone has signed in to the merged user since, its password and sessions end.',
  ]
    .filter(Boolean)
    .join(' ');
}
