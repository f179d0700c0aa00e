import { expect, test } from 'vitest';
import { db } from '@/lib/db/client';
import { person } from '@/tests/support/fixtures';
import { ids, pathOf, scimAccount, values } from '@/tests/support/scim-client';

const atOnce = <Result>(count: number, make: (index: number) => Promise<Result>) =>
  Promise.all(Array.from({ length: count }, (_, index) => make(index)));
const statuses = (responses: { status: number }[]) => responses.map(({ status }) => status).sort();

test('of racing creates with one userName, one wins', async () => {
  const scim = await scimAccount();
  const responses = await atOnce(12, () => scim.send('POST', '/Users', { userName: 'ada' }));
  expect(statuses(responses)).toEqual([201, ...Array(11).fill(409)]);
  expect((await scim.events()).filter(({ userName }) => userName === 'ada')).toHaveLength(1);
});

test('of racing writes of one externalId, one wins where it must be unique', async () => {
  const scim = await scimAccount({ uniqueExternalId: true });
  const users = await atOnce(8, () => scim.user());
  const responses = await atOnce(16, (index) =>
    index % 2
      ? scim.send('POST', '/Users', person({ externalId: 'hr-1' }))
      : scim.patch(pathOf(users[index / 2]), [{ op: 'add', path: 'externalId', value: 'hr-1' }]),
  );
  expect(statuses(responses).slice(1)).toEqual(Array(15).fill(409));
  expect(await scim.found('externalId eq "hr-1"')).toHaveLength(1);
});

test('racing patches of one user all apply, each with its own version and event', async () => {
  const scim = await scimAccount();
  const user = await scim.user();
  const responses = await atOnce(40, (index) =>
    scim.patch(pathOf(user), [{ op: 'add', path: 'phoneNumbers', value: [{ value: `${index}` }] }]),
  );
  expect(statuses(responses)).toEqual(Array(40).fill(200));
  expect((await scim.read(pathOf(user))).phoneNumbers).toHaveLength(40);
  const versions = (await scim.events({ userId: user.id })).map((event) => event.resourceVersion);
  expect(versions).toEqual(Array.from({ length: 41 }, (_, index) => index + 1));
});

test('of racing writes with one If-Match, one wins', async () => {
  const scim = await scimAccount();
  const user = await scim.user();
  const responses = await atOnce(10, (index) =>
    scim.patch(pathOf(user), [{ op: 'add', path: 'title', value: `${index}` }], {
      'if-match': 'W/"1"',
    }),
  );
  expect(statuses(responses)).toEqual([200, ...Array(9).fill(412)]);
});

test('joins, edits and deletions across shared groups neither deadlock nor miscount', async () => {
  const scim = await scimAccount();
  const [users, groups] = [
    await atOnce(12, () => scim.user()),
    await atOnce(4, () => scim.group()),
  ];
  const [leavers, stayers] = [users.slice(0, 4), users.slice(4)];
  const responses = await Promise.all([
    ...users.flatMap((user) =>
      groups.map((group) =>
        scim.patch(pathOf(group), [{ op: 'add', path: 'members', value: [{ value: user.id }] }]),
      ),
    ),
    ...leavers.map((user) => scim.send('DELETE', pathOf(user))),
    ...stayers.map((user) =>
      scim.patch(pathOf(user), [{ op: 'add', path: 'title', value: 'Chef' }]),
    ),
  ]);
  expect(new Set(statuses(responses))).toEqual(new Set([200, 204]));
  for (const group of groups) {
    expect(values((await scim.read(pathOf(group))).members)).toEqual(ids(...stayers));
  }
  const where = { accountId: scim.accountId };
  expect((await db().group.findMany({ where })).map((group) => group.memberCount)).toEqual([
    8, 8, 8, 8,
  ]);
  expect(await db().user.count({ where: { ...where, groupCount: 4, version: 6 } })).toBe(8);
});
