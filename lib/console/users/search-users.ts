import { z } from 'zod';
import type { Actor } from '@/lib/access/actor';
import { browseUsers } from '@/lib/directory/browse/browse-users';
import { type UserQuery, userQuery } from '@/lib/directory/browse/user-query';
import type { UserSummary } from '@/lib/directory/browse/user-summary';
import type { ActionDefinition } from './action-definition';

const MAX_MATCHES = 7;

export const searchInput = z.object({ q: z.string() });

/** The few users that a picker lists. */
export async function matchingUsers(
  actor: Actor,
  search: Partial<UserQuery>,
): Promise<UserSummary[]> {
  return (await browseUsers(actor, userQuery.parse(search), MAX_MATCHES)).rows;
}

type Search = ActionDefinition<typeof searchInput, UserSummary[]>;

export const FIND_MANAGERS: Search = ['users.read', searchInput, matchingUsers];

/** For filters by user. Deleted users are included, since they have a history too. */
export const SEARCH_USERS: Search = [
  'users.read',
  searchInput,
  (actor, { q }) => matchingUsers(actor, { q, status: 'any' }),
];
