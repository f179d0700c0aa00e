import { Problem } from '@/lib/base/problem';
import type { Actor } from '@/lib/core/actor';
import type { Db } from '@/lib/db/client';
import { changeGroup } from './change-group';

/** Adds or removes one user or subgroup. It says whether that changed anything. */
export async function setGroupMember(
  actor: Actor,
  id: string,
  memberId: string,
  isMember: boolean,
): Promise<boolean> {
  let versionBefore = 0;
  const group = await changeGroup(
    actor,
    'groups.editMembers',
    id,
    ({ version }) => {
      versionBefore = version;
      return { members: [{ op: isMember ? 'add' : 'remove', ids: [memberId] }] };
    },
    {
      warn: () => {
        throw new Problem('notFound', 'There is no such user. They may have been deleted.');
      },
    },
  );
  return group.version !== versionBefore;
}

/** Has one user join or leave each of these groups, as a step of a larger change. */
export async function changeMemberships(
  tx: Db,
  actor: Actor,
  userId: string,
  op: 'add' | 'remove',
  groupIds: string[],
): Promise<void> {
  const members = [{ op, ids: [userId] }];
  for (const id of groupIds) {
    await changeGroup(actor, 'groups.editMembers', id, () => ({ members }), { tx });
  }
}
