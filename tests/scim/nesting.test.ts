import { expect, test } from 'vitest';
import { ids, pathOf, scimAccount, values } from '@/tests/support/scim-client';

const add = (...members: { id: string }[]) => ({
  op: 'Add',
  path: 'members',
  value: members.map(({ id }) => ({ value: id })),
});

async function nested() {
  const scim = await scimAccount();
  const [ada, ben] = [await scim.user(), await scim.user({ displayName: 'Ben' })];
  const inner = await scim.group([ada], { displayName: 'Inner' });
  const middle = await scim.group([inner, ben], { displayName: 'Middle' });
  const outer = await scim.group([middle], { displayName: 'Outer' });
  const groupsOf = async (user: typeof ada) =>
    ((await scim.read(pathOf(user))).groups ?? []).map(
      ({ display, type }: Record<string, string>) => `${display} ${type}`,
    );
  return { scim, ada, ben, inner, middle, outer, groupsOf };
}

test('a group shows its subgroups, and a user the groups around theirs', async () => {
  const { scim, ada, ben, inner, middle, outer, groupsOf } = await nested();
  expect(middle.members).toEqual([
    { value: ben.id, display: 'Ben', $ref: ben.meta.location, type: 'User' },
    { value: inner.id, display: 'Inner', $ref: inner.meta.location, type: 'Group' },
  ]);
  expect(await groupsOf(ada)).toEqual(['Inner direct', 'Middle indirect', 'Outer indirect']);
  await scim.changed(outer, add(ada));
  await scim.changed(inner, add(outer, inner));
  expect(await groupsOf(ada)).toEqual(['Inner direct', 'Outer direct', 'Middle indirect']);
  expect(await groupsOf(ben)).toEqual(['Middle direct', 'Outer indirect', 'Inner indirect']);
});

test('a page shows each user with the groups that reading them alone does', async () => {
  const { scim, ada, ben } = await nested();
  await scim.group([ben, ada, await scim.user()], { displayName: 'Tab\t"and quote"' });
  const alone = await scim.user();
  const { Resources } = await scim.read('/Users?startIndex=2');
  expect(Resources.map(({ groups }: typeof ada) => groups?.length)).toEqual([4, 3, 1, undefined]);
  expect(Resources.at(-1).id).toBe(alone.id);
  for (const user of Resources) expect(user).toEqual(await scim.read(pathOf(user)));
});

test('nesting raises no warning, whatever type is claimed, and changes the versions of the users inside', async () => {
  const { scim, ada, inner } = await nested();
  const [other, before] = [await scim.group(), await scim.read(pathOf(ada))];
  const value = [{ value: inner.id.toUpperCase(), type: 'User' }];
  const answer = await scim.patch(pathOf(other), [{ op: 'add', path: 'members', value }]);
  expect((await scim.logged(answer)).warnings).toEqual([]);
  expect((await scim.read(pathOf(other))).members).toMatchObject([
    { value: inner.id, type: 'Group' },
  ]);
  const since = { 'if-none-match': before.meta.version };
  expect((await scim.send('GET', pathOf(ada), undefined, since)).status).toBe(200);
});

test('filters see indirect groups and direct members', async () => {
  const { scim, ada, ben, inner, middle, outer } = await nested();
  expect(await scim.found(`groups.value eq "${outer.id}"`)).toEqual(ids(ada, ben));
  expect(await scim.found(`groups[value eq "${middle.id}" and type eq "indirect"]`)).toEqual(
    ids(ada),
  );
  expect(await scim.found('groups[display eq "middle" and type eq "direct"]')).toEqual(ids(ben));
  expect(await scim.found(`members eq "${inner.id}"`, '/Groups')).toEqual(ids(middle));
  expect(await scim.found(`members eq "${ada.id}"`, '/Groups')).toEqual(ids(inner));
  expect(await scim.found('members.type eq "Group"', '/Groups')).toEqual(ids(middle, outer));
});

test('every way of removing members removes subgroups', async () => {
  const { scim, ada, ben, inner, middle, groupsOf } = await nested();
  for (const [operation, left] of [
    [{ op: 'remove', path: `members[value eq "${inner.id}"]` }, [ben]],
    [{ ...add(inner), op: 'Remove' }, [ben]],
    [{ op: 'remove', path: 'members[type eq "Group"]' }, [ben]],
    [{ ...add(ben), op: 'replace' }, [ben]],
    [{ op: 'remove', path: 'members' }, []],
  ] as const) {
    expect(values((await scim.changed(middle, operation)).members)).toEqual(ids(...left));
    expect(await groupsOf(ada)).toEqual(['Inner direct']);
    await scim.changed(middle, add(inner));
  }
  const names = { displayName: 'Middle', members: ['nobody@example.com'] };
  await scim.expecting(400, 'PUT', pathOf(middle), names);
  await scim.expecting(200, 'PUT', pathOf(middle), { displayName: 'Middle' });
  expect(await groupsOf(ada)).toEqual(['Inner direct']);
});

test('a deleted group leaves its parents, and its subgroups stay', async () => {
  const { scim, ada, middle, outer, groupsOf } = await nested();
  await scim.expecting(204, 'DELETE', pathOf(middle));
  expect(await scim.read(pathOf(outer))).toMatchObject({ members: [], meta: { version: 'W/"2"' } });
  expect(await groupsOf(ada)).toEqual(['Inner direct']);
});

test("another account's group is no member", async () => {
  const [{ inner }, other] = [await nested(), await scimAccount()];
  expect((await other.group([inner])).members).toEqual([]);
});

test('a Bulk can make groups that hold each other', async () => {
  const scim = await scimAccount();
  const ada = await scim.user();
  const post = (bulkId: string, ...members: string[]) => ({
    method: 'POST',
    path: '/Groups',
    bulkId,
    data: { displayName: bulkId, members: members.map((value) => ({ value })) },
  });
  // RFC 7644, 3.7.1.
  const Operations = [
    post('top', 'bulkId:a'),
    post('a', 'bulkId:b'),
    post('b', 'bulkId:a', ada.id),
  ];
  const answer = await scim.send('POST', '/Bulk', { Operations });
  expect(answer.body.Operations.map(({ status }: { status: string }) => status)).toEqual([
    '201',
    '201',
    '201',
  ]);
  expect((await scim.logged(answer)).warnings).toEqual([]);
  const groups = (await scim.read('/Groups?sortBy=displayName')).Resources;
  expect(
    groups.map(({ members }: { members: { display: string }[] }) =>
      members.map(({ display }) => display),
    ),
  ).toEqual([['b'], ['Ada Okoro', 'a'], ['a']]);
});

test.each([
  ['PATCH', [{ op: 'remove', path: 'members[value eq "bulkId:a"]' }]],
  ['PUT', { displayName: 'b' }],
  ['DELETE', undefined],
])('a later %s in a Bulk has the last word on its new circle', async (method, data) => {
  const scim = await scimAccount();
  const Operations: object[] = ['ab', 'ba'].map(([bulkId, member]) => ({
    method: 'POST',
    path: '/Groups',
    bulkId,
    data: { displayName: bulkId, members: [{ value: `bulkId:${member}` }] },
  }));
  Operations.push({ method, path: '/Groups/bulkId:b', data });
  const answer = await scim.send('POST', '/Bulk', { Operations });
  expect((await scim.logged(answer)).warnings).toEqual([]);
  const holders = await scim.read('/Groups?filter=members pr');
  expect(holders.Resources.map(({ displayName }: { displayName: string }) => displayName)).toEqual(
    method === 'DELETE' ? [] : ['a'],
  );
});
