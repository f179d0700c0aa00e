import { expect, test } from 'vitest';
import { person } from '@/tests/support/fixtures';
import { ids, pathOf, refusal, scimAccount } from '@/tests/support/scim-client';

test("another account's records look like missing ones", async () => {
  const [ours, theirs] = [await scimAccount(), await scimAccount()];
  const user = await ours.user({ externalId: 'hr-1' });
  const group = await ours.group([user]);
  const before = [await ours.read(pathOf(user)), group];
  const rename = { Operations: [{ op: 'replace', path: 'displayName', value: 'Taken' }] };

  for (const path of [pathOf(user), '/Users/hr-1', pathOf(group)]) {
    refusal(await theirs.send('GET', path), 404);
    refusal(await theirs.send('PUT', path, person({ displayName: 'Taken' })), 404);
    refusal(await theirs.send('PATCH', path, rename), 404);
    refusal(await theirs.send('DELETE', path), 404);
    const bulk = await theirs.expecting(200, 'POST', '/Bulk', {
      Operations: [{ method: 'DELETE', path }],
    });
    expect(bulk.Operations[0].status).toBe('404');
  }
  expect(
    await theirs.found(`id eq "${user.id}" or groups eq "${group.id}" or externalId pr`),
  ).toEqual([]);
  expect(await theirs.found(`members eq "${user.id}" or id pr`, '/Groups')).toEqual([]);
  expect(ids(...(await theirs.expecting(200, 'POST', '/.search', {})).Resources)).toEqual(
    ids(theirs.owner),
  );
  expect([await ours.read(pathOf(user)), await ours.read(pathOf(group))]).toEqual(before);
});

test('names are unique only within an account', async () => {
  const policy = { uniqueExternalId: true };
  for (const scim of [await scimAccount(policy), await scimAccount(policy)]) {
    const user = await scim.user({ userName: 'ada', externalId: 'hr-1' });
    await scim.group([], { displayName: 'Ops' });
    expect(await scim.found('userName eq "ada"')).toEqual(ids(user));
  }
});
