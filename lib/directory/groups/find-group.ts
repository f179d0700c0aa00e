import type { Actor } from '@/lib/access/actor';
import { authorize } from '@/lib/access/permissions';
import { type Db, type Group, db } from '@/lib/db/client';
import { PREPARED } from '@/lib/db/prepared';
import { COLUMNS } from '@/lib/db/query/columns';
import { isId } from '@/lib/ids';
import { Problem } from '@/lib/problem';
import { storable, truncate } from '@/lib/text';

export async function findGroup(actor: Actor, id: string, tx: Db = db()): Promise<Group> {
  authorize(actor, 'groups.read');
  const [group] = await tx.$queryRaw<Group[]>`${PREPARED}
    SELECT ${COLUMNS.group} FROM groups r
    WHERE account_id = ${actor.accountId}::uuid AND id = ${isId(id) ? id : null}::uuid`;
  if (group) return group;
  throw new Problem(
    'notFound',
    `There is no group with the id "${truncate(storable(id), 100)}". It may have been deleted: look it up by displayName, or create it.`,
  );
}
