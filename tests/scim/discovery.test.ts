import { describe, expect, test } from 'vitest';
import { unique } from '@/tests/support/fixtures';
import {
  ENTERPRISE,
  GROUP,
  USER,
  pathOf,
  refusal,
  scimAccount,
  scimBase,
} from '@/tests/support/scim-client';

interface Definition {
  name: string;
  type: string;
  multiValued: boolean;
  required: boolean;
  mutability: string;
  returned: string;
  canonicalValues?: string[];
  subAttributes?: Definition[];
}

const scim = await scimAccount();
const { Resources: schemas } = await scim.read('/Schemas');
const { Resources: types } = await scim.read('/ResourceTypes');

const writable = (definitions: Definition[] = []) =>
  definitions.filter(({ mutability }) => mutability === 'readWrite');
const attributesOf = (urn: string): Definition[] =>
  schemas.find(({ id }: { id: string }) => id === urn).attributes;

/** A value of the advertised type, from a client that knows nothing else about the attribute. */
function arbitrary(definition: Definition, flag: boolean): unknown {
  const { type, multiValued, canonicalValues, subAttributes } = definition;
  if (multiValued) return [arbitrary({ ...definition, multiValued: false }, flag)];
  if (type === 'complex') return filled(subAttributes, flag);
  if (type === 'boolean') return flag;
  if (type === 'reference') return `https://example.com/${unique()}`;
  if (type === 'binary') return btoa(unique());
  expect(type).toBe('string');
  return canonicalValues?.at(flag ? 0 : -1) ?? `Zoë "${unique()}" 100%`;
}

function filled(definitions: Definition[] | undefined, flag: boolean): Record<string, unknown> {
  return Object.fromEntries(
    writable(definitions).map((each) => [each.name, arbitrary(each, flag)]),
  );
}

describe('the documents', () => {
  test('the configuration has every limit, under both of its names', async () => {
    const config = await scim.read('/ServiceProviderConfig');
    expect(config).toEqual({
      schemas: ['urn:ietf:params:scim:schemas:core:2.0:ServiceProviderConfig'],
      patch: { supported: true },
      bulk: { supported: true, maxOperations: 1000, maxPayloadSize: 16 * 2 ** 20 },
      filter: { supported: true, maxResults: 1000 },
      changePassword: { supported: false },
      sort: { supported: true },
      etag: { supported: true },
      pagination: {
        cursor: true,
        index: true,
        defaultPaginationMethod: 'index',
        defaultPageSize: 1000,
        maxPageSize: 1000,
      },
      authenticationSchemes: ['oauthbearertoken', 'oauth2', 'httpbasic'].map((type) =>
        expect.objectContaining({
          type,
          name: expect.any(String),
          description: expect.any(String),
        }),
      ),
      meta: {
        resourceType: 'ServiceProviderConfig',
        location: `${scimBase()}/ServiceProviderConfig`,
      },
    });
    expect(await scim.read('/ServiceProviderConfiguration')).toEqual(config);
  });

  test('each schema and resource type is served at its own location', async () => {
    const entries = [...schemas, ...types];
    expect(entries.map(({ id }) => id)).toEqual([USER, ENTERPRISE, GROUP, 'User', 'Group']);
    for (const entry of entries) {
      expect(await scim.read(entry.meta.location.replace(scimBase(), ''))).toEqual(entry);
    }
  });

  test.each(['/Schemas', '/ResourceTypes', '/ServiceProviderConfig'])(
    '%s cannot be written or filtered',
    async (path) => {
      for (const method of ['POST', 'PUT', 'PATCH', 'DELETE'])
        refusal(await scim.send(method, path, {}), 405);
      refusal(await scim.send('GET', `${path}?Filter=id pr`), 403);
      refusal(await scim.send('GET', `${path}/nothing`), 404);
    },
  );
});

describe('a client that knows only /Schemas', () => {
  test('creates and replaces a user with every writable attribute', async () => {
    const everything = (flag: boolean) => ({
      schemas: [USER, ENTERPRISE],
      ...filled(attributesOf(USER), flag),
      [ENTERPRISE]: filled(attributesOf(ENTERPRISE), flag),
    });
    const [first, second] = [everything(true), everything(false)];
    const user = await scim.expecting(201, 'POST', '/Users', first);
    const assigned = { id: user.id, meta: expect.any(Object) };
    expect(await scim.read(pathOf(user))).toEqual({ ...first, ...assigned });
    await scim.expecting(200, 'PUT', pathOf(user), second);
    expect(await scim.read(pathOf(user))).toEqual({ ...second, ...assigned });
  });

  const targets = [USER, ENTERPRISE, GROUP].flatMap((urn) =>
    writable(attributesOf(urn))
      .filter(({ name }) => name !== 'members')
      .flatMap((parent) => [
        { urn, path: parent.name, definition: parent },
        ...writable(parent.multiValued ? [] : parent.subAttributes).map((definition) => ({
          urn,
          path: `${parent.name}.${definition.name}`,
          definition,
        })),
      ]),
  );

  test.each(targets)(
    'adds, replaces and removes $path',
    async ({ urn, path: short, definition }) => {
      const resource = await (urn === GROUP
        ? scim.group()
        : scim.user({ name: null, emails: null, roles: { member: false } }));
      const path = `${urn}:${short}`;
      async function after(op: string, value?: unknown) {
        const read = await scim.changed(resource, { op, path, value });
        return short
          .split('.')
          .reduce((held, key) => held?.[key], urn === ENTERPRISE ? read[urn] : read);
      }
      const [first, second] = [arbitrary(definition, false), arbitrary(definition, true)];
      expect(await after('add', first)).toEqual(first);
      expect(await after('replace', second)).toEqual(second);
      if (!definition.required) return expect(await after('remove')).toBeUndefined();
      refusal(await scim.patch(pathOf(resource), [{ op: 'remove', path }]), 400, 'invalidValue');
    },
  );

  test('adds, replaces and removes members, given as references', async () => {
    const group = await scim.group();
    for (const op of ['add', 'replace']) {
      const { id, meta } = await scim.user();
      const value = [{ value: id, $ref: meta.location, type: 'User' }];
      const { members } = await scim.changed(group, { op, path: 'members', value });
      expect(members).toEqual([{ ...value[0], display: 'Ada Okoro' }]);
    }
    expect((await scim.changed(group, { op: 'remove', path: 'members' })).members).toEqual([]);
  });

  test('cannot write what is read-only, or read what is never returned', async () => {
    const user = await scim.user();
    const special = attributesOf(USER).filter(({ mutability }) => mutability !== 'readWrite');
    expect(special.map(({ name, mutability, returned }) => [name, mutability, returned])).toEqual([
      ['password', 'writeOnly', 'never'],
      ['groups', 'readOnly', 'default'],
    ]);
    const join = { op: 'add', path: 'groups', value: [{ value: (await scim.group()).id }] };
    refusal(await scim.patch(pathOf(user), [join]), 400, 'mutability');
    expect(await scim.changed(user, { op: 'add', path: 'password', value: unique() })).toEqual(
      user,
    );
  });
});
