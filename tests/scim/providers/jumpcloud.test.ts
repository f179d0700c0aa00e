import { test } from 'vitest';
import { ADA, type Dialect, EMAIL, SUPPORT, byPut, filtered, patch, references } from './dialect';
import { lifecycle } from './lifecycle';

const jumpCloud: Dialect = {
  connect: [filtered('/Users', 'userName eq "connection.test@example.com"')],
  lookup: `userName eq "${EMAIL}"`,
  newUser: { ...ADA, emails: ADA.emails[0], addresses: [], phoneNumbers: [], password: 'n4Tq8sLw' },
  ...byPut({ emails: null }, { value: 'admin', primary: true }),
  updated: { emails: undefined },
  promoted: [{ value: 'admin', primary: true }],
  newGroup: { ...SUPPORT, externalId: '64f0c2a9e1b7d30001a5c9e4', members: [] },
  addMembers: (group, users) =>
    users.map((user) =>
      patch('/Groups', group, { op: 'add', path: 'members', value: references([user]) }),
    ),
  removeMember: (group, user) =>
    patch('/Groups', group, { op: 'remove', path: 'members', value: references([user]) }),
  rename: (group, displayName) =>
    patch('/Groups', group, { op: 'replace', value: { displayName } }),
};

test('the lifecycle', () => lifecycle(jumpCloud));
