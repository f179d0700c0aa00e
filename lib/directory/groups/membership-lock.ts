import { type Db, transaction } from '@/lib/db/client';
import { PREPARED } from '@/lib/db/prepared';
import { inTurn } from '@/lib/turns';

/**
 * Runs work that changes groups or memberships, one transaction at a time in each account. Such
 * work locks groups and users in either order, so without this it could deadlock. A caller that
 * passes its own transaction must come here before it locks any user.
 */
export function withMembershipLock<Result>(
  accountId: string,
  outer: Db | undefined,
  work: (tx: Db) => Promise<Result>,
): Promise<Result> {
  const locked = async (tx: Db): Promise<Result> => {
    await tx.$executeRaw`${PREPARED} SELECT pg_advisory_xact_lock(hashtextextended(${accountId}, 0))`;
    return work(tx);
  };
  return outer ? locked(outer) : inTurn(`memberships ${accountId}`, 1, () => transaction(locked));
}
