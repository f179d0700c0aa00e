import { describe, expect, test } from 'vitest';
import { person, unique } from '@/tests/support/fixtures';
import {
  ENTERPRISE,
  USER,
  ids,
  pathOf,
  refusal,
  scimAccount,
  scimBase,
  values,
} from '@/tests/support/scim-client';

describe('create', () => {
  test('answers with the whole user, its location and its version', async () => {
    const scim = await scimAccount();
    const sent = person({ externalId: 'hr-1', [ENTERPRISE]: { department: 'Ops' } });
    const ignored = {
      id: 'mine',
      meta: { version: 'W/"9"' },
      groups: [{ value: 'x' }],
      password: 'p',
    };
    const { status, headers, body } = await scim.send('POST', '/Users', { ...sent, ...ignored });

    const location = `${scimBase()}/Users/${body.id}`;
    expect([status, headers.get('location'), headers.get('etag')]).toEqual([
      201,
      location,
      'W/"1"',
    ]);
    expect(body).toEqual({
      ...sent,
      schemas: [USER, ENTERPRISE],
      id: expect.stringMatching(/^[\da-f-]{36}$/),
      active: true,
      name: { givenName: 'Ada', familyName: 'Okoro', formatted: 'Ada Okoro' },
      roles: [{ value: 'member', primary: true }],
      meta: {
        resourceType: 'User',
        created: expect.stringMatching(/Z$/),
        lastModified: body.meta.created,
        version: 'W/"1"',
        location,
      },
    });
    expect(await scim.read(pathOf(body))).toEqual(body);
  });

  test('a userName is taken whatever its case or normal form, until its user is deleted', async () => {
    const scim = await scimAccount();
    const first = await scim.user({ userName: 'Zoe\u0308' });
    refusal(await scim.send('POST', '/Users', { userName: 'ZOË' }), 409, 'uniqueness');
    expect(await scim.found('userName eq "zoë"')).toEqual(ids(first));

    await scim.expecting(204, 'DELETE', pathOf(first));
    refusal(await scim.send('GET', pathOf(first)), 404);
    refusal(await scim.send('DELETE', pathOf(first)), 404);
    const second = await scim.user({ userName: 'ZOË' });
    expect(await scim.found('userName eq "zoë"')).toEqual(ids(second));
  });
});

describe('an externalId in the path', () => {
  test.each(['hr-7', 'CN=Ada Okoro/OU=Ops', 'auth0|a%2Fb+ü?#', crypto.randomUUID()])(
    '%s finds its user for every method',
    async (externalId) => {
      const scim = await scimAccount();
      const user = await scim.user({ externalId });
      const path = `/Users/${encodeURIComponent(externalId)}`;
      expect(await scim.read(path)).toEqual(user);
      expect((await scim.expecting(200, 'PUT', path, { ...user, title: 'A' })).title).toBe('A');
      expect((await scim.patch(path, [{ op: 'add', path: 'title', value: 'B' }])).body.title).toBe(
        'B',
      );
      await scim.expecting(204, 'DELETE', path);
      refusal(await scim.send('GET', path), 404);
    },
  );

  test('is a conflict when shared, and never hides an id', async () => {
    const scim = await scimAccount();
    const ada = await scim.user({ externalId: 'shared' });
    await scim.user({ externalId: 'shared' });
    await scim.user({ externalId: ada.id });
    refusal(await scim.send('DELETE', '/Users/shared'), 409);
    expect(await scim.read(pathOf(ada))).toEqual(ada);
  });
});

describe('replace', () => {
  test.each(['PUT', 'POST'])('%s clears what it omits, but not active or roles', async (method) => {
    const scim = await scimAccount();
    const user = await scim.user({ title: 'Chef', active: false, roles: ['admin'] });
    const after = await scim.expecting(200, method, pathOf(user), { userName: user.userName });
    const { schemas, id, userName, roles } = user;
    expect(after).toEqual({ schemas, id, userName, roles, active: false, meta: after.meta });
  });

  test('never creates', async () => {
    const scim = await scimAccount();
    refusal(await scim.send('PUT', `/Users/${crypto.randomUUID()}`, person()), 404);
  });

  test('an echo changes nothing, and a derived name stays derived', async () => {
    const scim = await scimAccount();
    const user = await scim.user();
    expect(await scim.expecting(200, 'PUT', pathOf(user), user)).toEqual(user);
    const renamed = { ...user, name: { ...user.name, familyName: 'Eze' } };
    expect((await scim.expecting(200, 'PUT', pathOf(user), renamed)).name.formatted).toBe(
      'Ada Eze',
    );
  });

  test('an empty list clears the roles', async () => {
    const scim = await scimAccount();
    const user = await scim.user({ roles: { admin: true, editor: true } });
    expect(values(user.roles)).toEqual(['admin', 'editor']);
    const after = await scim.expecting(200, 'PUT', pathOf(user), { ...user, roles: [] });
    expect(after.roles).toBeUndefined();
  });
});

describe('versions', () => {
  const retitle = () => [{ op: 'replace', path: 'title', value: unique() }];

  test.each(['W/"1"', 'W/1', '"1"', '*', 'W/"7", W/"1"'])('If-Match: %s is met', async (tag) => {
    const scim = await scimAccount();
    const { headers } = await scim.patch(pathOf(await scim.user()), retitle(), { 'if-match': tag });
    expect(headers.get('etag')).toBe('W/"2"');
  });

  test.each(['W/"2"', 'nonsense'])('If-Match: %s stops every write', async (tag) => {
    const scim = await scimAccount();
    const [user, headers] = [await scim.user(), { 'if-match': tag }];
    refusal(await scim.patch(pathOf(user), retitle(), headers), 412);
    refusal(await scim.send('PUT', pathOf(user), person(), headers), 412);
    refusal(await scim.send('DELETE', pathOf(user), undefined, headers), 412);
    expect(await scim.read(pathOf(user))).toEqual(user);
  });

  test('If-None-Match gives 304 until the user changes', async () => {
    const scim = await scimAccount();
    const user = await scim.user();
    const ask = () => scim.send('GET', pathOf(user), undefined, { 'if-none-match': 'W/"1"' });
    expect(await ask()).toMatchObject({ status: 304, body: '' });
    await scim.patch(pathOf(user), retitle());
    expect((await ask()).status).toBe(200);
  });
});

describe('the owner', () => {
  test.each([
    { path: 'active', value: false },
    { path: 'userName', value: 'other@example.com' },
    { path: 'emails[primary eq true].value', value: 'other@example.com' },
    { path: 'emails', value: [] },
  ])('keeps $path', async (operation) => {
    const scim = await scimAccount();
    refusal(await scim.patch(`/Users/${scim.owner.id}`, [{ op: 'replace', ...operation }]), 403);
  });

  test('is listed and can be given a title, but cannot be deleted', async () => {
    const scim = await scimAccount();
    const [owner] = (await scim.read('/Users')).Resources;
    expect(owner.name).toEqual({
      givenName: 'Account',
      familyName: 'Owner',
      formatted: 'Account Owner',
    });
    expect((await scim.changed(owner, { op: 'add', path: 'title', value: 'CEO' })).title).toBe(
      'CEO',
    );
    refusal(await scim.send('DELETE', pathOf(owner)), 403);
  });
});
