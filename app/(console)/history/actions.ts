'use server';

import { readAction } from '@/lib/console/action';
import { SEARCH_USERS } from '@/lib/console/users/search-users';

export const searchUsers = readAction(...SEARCH_USERS);
