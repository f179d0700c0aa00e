import { expect, test } from 'vitest';
import { person } from '@/tests/support/fixtures';
import {
  ENTERPRISE,
  MESSAGE,
  pathOf,
  refusal,
  scimAccount,
  values,
} from '@/tests/support/scim-client';

async function bulkAccount() {
  const scim = await scimAccount();
  const bulk = async (Operations: object[], rest = {}) =>
    (await scim.expecting(200, 'POST', '/Bulk', { Operations, ...rest })).Operations;
  return { ...scim, bulk };
}

const create = (bulkId: string, fields = {}) => ({
  method: 'POST',
  path: '/Users',
  bulkId,
  data: person(fields),
});
const idOf = ({ location }: { location: string }) => location.split('/').pop()!;
const statuses = (results: { status: string }[]) => results.map(({ status }) => status);

test('each method answers with its own status, location and version', async () => {
  const scim = await bulkAccount();
  const [user, group] = [await scim.user(), await scim.group()];
  const [path, location] = [pathOf(user), user.meta.location];
  const retitle = [{ op: 'add', path: 'title', value: 'Chef' }];
  const body = await scim.expecting(200, 'POST', '/Bulk', {
    Operations: [
      { method: 'put', path, version: 'W/"1"', data: person() },
      { method: 'PATCH', path, version: 'W/"1"', data: { Operations: retitle } },
      { method: 'PATCH', path, data: retitle },
      {
        method: 'PATCH',
        path: pathOf(group),
        data: [{ op: 'add', path: 'externalId', value: 'g' }],
      },
      { method: 'DELETE', path },
    ],
  });
  const response = { schemas: [`${MESSAGE}Error`], status: '412', detail: expect.any(String) };
  expect(body).toEqual({
    schemas: [`${MESSAGE}BulkResponse`],
    Operations: [
      { method: 'PUT', location, version: 'W/"2"', status: '200' },
      { method: 'PATCH', location, status: '412', response },
      { method: 'PATCH', location, version: 'W/"3"', status: '200' },
      { method: 'PATCH', location: group.meta.location, version: 'W/"2"', status: '204' },
      { method: 'DELETE', location, status: '204' },
    ],
  });
});

test('references may point forward, and stand in a path or a filter', async () => {
  const scim = await bulkAccount();
  const members = [{ value: 'bulkId:ada' }, { value: 'bulkId:ben' }];
  const results = await scim.bulk([
    {
      method: 'PATCH',
      path: '/Groups/bulkId:ops',
      data: [{ op: 'remove', path: 'members[value eq "bulkId:ben"]' }],
    },
    { method: 'POST', path: '/Groups', bulkId: 'ops', data: { displayName: 'Ops', members } },
    create('ada'),
    create('ben'),
  ]);
  expect(statuses(results)).toEqual(['204', '201', '201', '201']);
  expect(values((await scim.read(`/Groups/${idOf(results[1])}`)).members)).toEqual([
    idOf(results[2]),
  ]);
});

test('two new users may refer to each other', async () => {
  const scim = await bulkAccount();
  const managedBy = (bulkId: string) => ({
    [ENTERPRISE]: { manager: { value: `bulkId:${bulkId}` } },
  });
  const [ada, ben] = (
    await scim.bulk([create('ada', managedBy('ben')), create('ben', managedBy('ada'))])
  ).map(idOf);
  const managerOf = async (id: string) =>
    (await scim.read(`/Users/${id}`))[ENTERPRISE].manager.value;
  expect([await managerOf(ada), await managerOf(ben)]).toEqual([ben, ada]);
});

test('a new user who names a new group is still created before it, and joins it', async () => {
  const scim = await bulkAccount();
  const data = { displayName: 'Ops', members: [{ value: 'bulkId:ada' }] };
  const [ada, ops] = (
    await scim.bulk([
      create('ada', { groups: [{ value: 'bulkId:ops' }] }),
      { method: 'POST', path: '/Groups', bulkId: 'ops', data },
    ])
  ).map(idOf);
  expect(values((await scim.read(`/Groups/${ops}`)).members)).toEqual([ada]);
});

test('a bad operation fails alone, and so does one that refers to it', async () => {
  const scim = await bulkAccount();
  const group = (value: string) => ({
    method: 'POST',
    path: '/Groups',
    data: { displayName: value, members: [{ value }] },
  });
  const response = await scim.send('POST', '/Bulk', {
    Operations: [
      { method: 'POST', path: '/Users', bulkId: 'bad', data: {} },
      group('bulkId:bad'),
      group('bulkId:unknown'),
      { method: 'GET', path: '/Users' },
      { method: 'POST', path: '/Bulk', data: {} },
      { method: 'DELETE', path: '/Users' },
      create('ada'),
      create('ada'),
    ],
  });
  expect(statuses(response.body.Operations)).toEqual([
    '400',
    '409',
    '409',
    '400',
    '400',
    '405',
    '201',
    '400',
  ]);
  const { id, warnings } = await scim.logged(response);
  expect(warnings).toMatchObject(Array(7).fill({ code: 'bulkFailure' }));
  expect(await scim.events({ requestId: id })).toMatchObject([{ type: 'user.created' }]);
});

test('failOnErrors stops the rest', async () => {
  const scim = await bulkAccount();
  const missing = { method: 'DELETE', path: '/Users/nobody' };
  const results = await scim.bulk([missing, create('ada'), missing, create('ben')], {
    failOnErrors: 2,
  });
  expect(statuses(results)).toEqual(['404', '201', '404']);
  expect((await scim.read('/Users')).totalResults).toBe(2);
});

test.each([{}, { Operations: [1] }, { Operations: [], failOnErrors: 'soon' }])(
  '%j is refused whole',
  async (body) => {
    const scim = await scimAccount();
    expect(refusal(await scim.send('POST', '/Bulk', body), 400, 'invalidSyntax').detail).toMatch(
      /Operations|failOnErrors/,
    );
  },
);
