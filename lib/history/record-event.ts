import type { Actor } from '@/lib/access/actor';
import { type Db, Prisma } from '@/lib/db/client';
import { PREPARED } from '@/lib/db/prepared';
import { newId } from '@/lib/ids';
import { Problem } from '@/lib/problem';
import type { Change, EventType } from './event-types';

export interface EventDraft {
  type: EventType;
  resourceId: string;
  resourceName: string;
  resourceVersion?: number;
  userId?: string;
  userName?: string;
  changes?: Change[];
}

/** For a statement that makes a change and its events at once. `when` tests that it happened. */
export function insertEvents(
  actor: Actor,
  drafts: EventDraft[],
  when: Prisma.Sql = Prisma.sql`TRUE`,
): Prisma.Sql {
  // No change commits without its event, so this holds for every operation that staff can call.
  if (actor.type === 'staff' && !actor.reason?.trim()) {
    throw new Problem('invalidValue', 'Give a reason. It is shown in the account’s history.');
  }
  const rows = drafts.map((draft) => ({ ...draft, id: newId(), changes: draft.changes ?? [] }));
  return Prisma.sql`
    INSERT INTO events (
      id, type, resource_id, resource_name, resource_version, user_id, user_name, changes,
      account_id, source, actor_type, actor_id, actor_name, reason, request_id, undoes_id)
    SELECT draft.*, ${actor.accountId}::uuid, ${actor.source}, ${actor.type},
      ${actor.id ?? null}::uuid, ${actor.name}, ${actor.reason ?? null},
      ${actor.requestId ?? null}::uuid, ${actor.undoesId ?? null}::uuid
    FROM json_to_recordset(${JSON.stringify(rows)}::json) AS draft (
      id uuid, type text, "resourceId" text, "resourceName" text, "resourceVersion" int,
      "userId" uuid, "userName" text, changes jsonb)
    WHERE ${when}`;
}

/** Takes the transaction that makes the change, so that both commit or neither does. */
export async function recordEvents(tx: Db, actor: Actor, ...drafts: EventDraft[]): Promise<void> {
  if (drafts.length > 0) await tx.$executeRaw`${PREPARED} ${insertEvents(actor, drafts)}`;
}
