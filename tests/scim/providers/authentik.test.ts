import { expect, test } from 'vitest';
import { GROUP, ids, values } from '@/tests/support/scim-client';
import {
  ADA,
  type Dialect,
  EMAIL,
  MARRIED,
  type Resource,
  SUPPORT,
  type Sent,
  byPut,
  patch,
  references,
} from './dialect';
import { lifecycle, provider } from './lifecycle';

const externalId = '0b1f6c52-7d0e-4a53-9c1b-5e2a8f47d6c3';

function eachMember(op: string, group: Resource, users: Resource[]): Sent {
  const operations = users.map((user) => ({ op, path: 'members', value: references([user]) }));
  return patch('/Groups', group, ...operations);
}

const authentik: Dialect = {
  connect: ['/ServiceProviderConfig'],
  lookup: `userName eq ${EMAIL}`,
  newUser: { ...ADA, name: { ...ADA.name, formatted: 'Ada Okoro' } },
  ...byPut({ name: { ...MARRIED.name, formatted: 'Ada Bello' } }, { value: 'admin' }),
  promoted: [{ value: 'admin' }],
  newGroup: { ...SUPPORT, externalId },
  addMembers: (group, users) => [eachMember('add', group, users)],
  removeMember: (group, user) => eachMember('remove', group, [user]),
  rename: (group, displayName) =>
    patch('/Groups', group, {
      op: 'replace',
      path: null,
      value: { schemas: [GROUP], id: group.id, externalId, displayName },
    }),
};

test('the lifecycle', () => lifecycle(authentik));

test('a group that already exists is found after the 409', async () => {
  const { send, found } = await provider();
  const { id } = await send(201, 'POST', '/Groups', SUPPORT);
  await send(409, 'POST', '/Groups', authentik.newGroup);
  expect(await found('displayName eq Support', '/Groups')).toEqual([id]);
});

test('thousands of operations in one PATCH make one version', async () => {
  const { send, read, user, group, warnings } = await provider();
  const users = [await user(), await user(), await user()];
  const team = await group();
  await send(204, ...eachMember('add', team, Array.from({ length: 1500 }, () => users).flat()));
  const { members, meta } = await read(`/Groups/${team.id}`);
  expect([values(members), meta.version]).toEqual([ids(...users), 'W/"2"']);
  expect(await warnings()).toEqual([]);
});
