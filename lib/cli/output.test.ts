import { expect, test } from 'vitest';
import { asText } from './output';

test('text is one labelled line a value', () => {
  const output = {
    accountId: 'a1',
    scimUrl: 'http://x',
    scopes: ['scim', 'events'],
    expiresAt: null,
  };
  expect(asText(output).split('\n')).toEqual([
    'Account ID  a1',
    'SCIM URL    http://x',
    'Scopes      scim, events',
  ]);
});

test('a list is a table, in which a name stays on its line', () => {
  const accounts = [
    { id: 'a1', name: 'Acme\nLtd', owner: 'ada' },
    { id: 'a22', name: 'Bo', owner: undefined },
  ];
  expect(asText({ accounts }).split('\n')).toEqual([
    'ID   Name      Owner',
    'a1   Acme\ufffdLtd  ada',
    'a22  Bo',
  ]);
  expect(asText({ accounts: [] })).toBe('Accounts  none');
});
