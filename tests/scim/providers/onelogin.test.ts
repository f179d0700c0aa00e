import { test } from 'vitest';
import { ADA, type Dialect, EMAIL, SUPPORT, byPut, patch } from './dialect';
import { lifecycle } from './lifecycle';

/** OneLogin fills in a JSON template, so a field with no value arrives empty. */
const TEMPLATE = { emails: ADA.emails[0], nickName: '', phoneNumbers: null };

const oneLogin: Dialect = {
  connect: [
    '/Users?filter=userName+eq+%22nobody%40example.com%22',
    '/Groups?count=100&startIndex=1',
  ],
  lookup: `userName eq "${EMAIL}"`,
  newUser: {
    ...ADA,
    ...TEMPLATE,
    schemas: ['urn:scim:schemas:core:2.0', 'urn:scim:schemas:extension:enterprise:2.0'],
  },
  ...byPut(TEMPLATE, 'Admin'),
  promoted: [{ value: 'admin' }],
  newGroup: SUPPORT,
  addMembers: (group, users) =>
    users.map(({ id }) =>
      patch('/Groups', group, { op: 'add', path: `members[ value eq "${id}" ]` }),
    ),
  removeMember: (group, { id }) =>
    patch('/Groups', group, { op: 'remove', path: 'members', value: [{ value: id }] }),
  rename: (group, value) => patch('/Groups', group, { op: 'replace', path: 'displayName', value }),
};

test('the lifecycle', () => lifecycle(oneLogin));
