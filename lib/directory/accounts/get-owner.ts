import type { Actor } from '@/lib/access/actor';
import { type UserSummary, userSummary } from '../browse/user-summary';
import { findOwner } from '../users/find-user-by-name';

export async function getOwner(actor: Actor): Promise<UserSummary> {
  return userSummary(await findOwner(actor));
}
