import { GROUP, MESSAGE, USER } from '@/tests/support/scim-client';

export type Attributes = Record<string, unknown>;
export type Resource = Attributes & { id: string };
export type Sent = [method: string, path: string, body?: unknown];

/** How one provider words each step of the story that `lifecycle` tells. */
export interface Dialect {
  /** What it reads to test a connection. */
  connect: string[];
  /** The filter with which it looks for Ada. */
  lookup: string;
  newUser: Attributes;
  /** What Muster holds after `newUser`, where that is not as in `ADA`. */
  created?: Attributes;
  /** Makes Ada's family name Bello and her title Lead. */
  update(user: Resource): Sent;
  /** What else `update` changes. */
  updated?: Attributes;
  /** Makes Ada an admin and nothing else. */
  promote(user: Resource): Sent;
  /** The roles that Muster holds after `promote`. */
  promoted: Attributes[];
  setActive(user: Resource, active: boolean): Sent;
  /** An empty group called Support. */
  newGroup: Attributes;
  addMembers(group: Resource, users: Resource[]): Sent[];
  removeMember(group: Resource, user: Resource, staying: Resource[]): Sent;
  rename(group: Resource, displayName: string): Sent;
  neverDeletesUsers?: boolean;
}

export const EMAIL = 'ada.okoro@example.com';

export const ADA = {
  schemas: [USER],
  userName: EMAIL,
  externalId: 'hr-1815',
  name: { givenName: 'Ada', familyName: 'Okoro' },
  title: 'Engineer',
  emails: [{ value: EMAIL, type: 'work', primary: true }],
  active: true,
};

export const MARRIED = { name: { givenName: 'Ada', familyName: 'Bello' }, title: 'Lead' };
export const SUPPORT = { schemas: [GROUP], displayName: 'Support' };

export function patch(endpoint: string, { id }: Resource, ...Operations: Attributes[]): Sent {
  return ['PATCH', `${endpoint}/${id}`, { schemas: [`${MESSAGE}PatchOp`], Operations }];
}

/** For a provider that changes a user by filling in a template and sending all of it. */
export function byPut(
  template: Attributes,
  adminRole: unknown,
): Pick<Dialect, 'update' | 'promote' | 'setActive'> {
  function put({ id }: Resource, changes: Attributes = {}): Sent {
    return ['PUT', `/Users/${id}`, { ...ADA, id, ...MARRIED, ...template, ...changes }];
  }
  return {
    update: put,
    promote: (user) => put(user, { roles: [adminRole] }),
    setActive: (user, active) => put(user, { active }),
  };
}

export function references(users: Resource[]): Attributes[] {
  return users.map(({ id }) => ({ value: id }));
}

export function filtered(endpoint: string, filter: string): string {
  return `${endpoint}?${new URLSearchParams({ filter })}`;
}
