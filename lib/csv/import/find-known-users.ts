import { isId } from '@/lib/base/ids';
import type { Db, User } from '@/lib/db/client';
import { currentIds } from '@/lib/directory/users/aliases';
import { fold, nameKey, nameKeys, URNS } from '@/lib/scim';
import type { Cells } from './shapes';

/** The users whom a batch of rows could mean or clash with. Only an id finds a deleted one. */
export interface KnownUsers {
  byId: (id: string) => User[];
  byUserName: (userName: string) => User[];
  byExternalId: (externalId: string) => User[];
  byEmail: (email: string) => User[];
  byEmployeeNumber: (number: string) => User[];
}

type Index = Map<string | null, User[]>;

function index(users: User[], keyOf: (user: User) => string | null): Index {
  const found: Index = new Map();
  // Two are enough to know that a value is shared.
  for (const user of users)
    found.set(keyOf(user), [user, ...(found.get(keyOf(user)) ?? [])].slice(0, 2));
  return found;
}

async function withNumbers(tx: Db, accountId: string, numbers: string[]): Promise<Index> {
  if (numbers.length === 0) return new Map();
  const rows = await tx.$queryRaw<{ id: string; number: string }[]>`
    SELECT id, number FROM users,
      jsonb_extract_path_text(document, ${URNS.enterprise}, 'employeeNumber') AS number
    WHERE account_id = ${accountId}::uuid AND deleted_at IS NULL
      AND number IN (SELECT unnest(${numbers}::text[]))`;
  const numberOf = new Map(rows.map(({ id, number }) => [id, number]));
  const users = await tx.user.findMany({ where: { accountId, id: { in: [...numberOf.keys()] } } });
  return index(users, ({ id }) => numberOf.get(id) ?? null);
}

/** `thorough` also looks for a row's email and employee number when its userName is unknown. */
export async function findKnownUsers(
  tx: Db,
  accountId: string,
  rows: Cells[],
  thorough = false,
): Promise<KnownUsers> {
  const filled = (column: string, from = rows): string[] =>
    from.flatMap((cells) => cells[column]?.trim() || []);
  const live = async (key: 'userNameKey' | 'externalId' | 'emailKey', values: string[]) =>
    index(
      values.length > 0
        ? await tx.user.findMany({ where: { accountId, deletedAt: null, [key]: { in: values } } })
        : [],
      (user) => user[key],
    );

  const ids = filled('id').map(fold).filter(isId);
  const merged = await currentIds(accountId, ids, tx);
  const byId = index(
    await tx.user.findMany({ where: { accountId, id: { in: [...ids, ...merged.values()] } } }),
    ({ id }) => id,
  );
  for (const [id, current] of merged) byId.set(id, byId.get(current) ?? []);
  const byName = await live(
    'userNameKey',
    [...filled('userName'), ...filled('email')].flatMap(nameKeys),
  );
  const byExternalId = await live('externalId', filled('externalId'));
  // No index serves these two, so they are asked only for rows that have found nobody.
  const finds = (users: Index, key = ''): boolean => users.has(key.trim());
  const unmatched = rows.filter(
    ({ id = '', userName = '', email = '' }) =>
      !finds(byId, fold(id)) && !finds(byName, fold(userName)) && !finds(byName, fold(email)),
  );
  const doubtful = unmatched.filter(
    ({ userName, active }) => thorough || !userName?.trim() || active === 'no',
  );
  const byEmail = await live('emailKey', filled('email', doubtful).map(fold));
  const numbered = unmatched.filter(
    ({ userName = '', email = '' }) =>
      !finds(byEmail, fold(email)) && (thorough || !(userName + email).trim()),
  );
  const byNumber = await withNumbers(tx, accountId, filled('employeeNumber', numbered));

  return {
    byId: (id) => byId.get(fold(id)) ?? [],
    byUserName: (userName) => byName.get(fold(userName)) ?? byName.get(nameKey(userName)) ?? [],
    byExternalId: (externalId) => byExternalId.get(externalId) ?? [],
    byEmployeeNumber: (number) => byNumber.get(number) ?? [],
    byEmail: (email) => byEmail.get(fold(email)) ?? [],
  };
}
