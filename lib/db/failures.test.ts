import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { Problem } from '@/lib/base/problem';
import { probePort } from '@/lib/base/system/ports';
import { authenticateToken } from '@/lib/credentials/tokens/authenticate-token';
import { emptyDatabase, queryOnce } from '@/tests/support/empty-database';
import { db, disconnect, pool, Prisma, transaction } from './client';
import { databaseUrl } from './connection';
import { direct } from './direct';
import { isOutage } from './failures';

afterEach(async () => {
  await disconnect();
  vi.unstubAllEnvs();
});

const changed = (parts: Partial<URL>): string => Object.assign(new URL(databaseUrl()), parts).href;

async function serverThat(behave: (socket: Socket) => void): Promise<string> {
  const server = createServer((socket) => socket.once('data', () => behave(socket)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return changed({ port: String((server.address() as AddressInfo).port) });
}

async function databaseWith(setting: string): Promise<string> {
  const { name, url } = await emptyDatabase();
  await queryOnce(url, 'CREATE TABLE accounts (id uuid)');
  await pool().query(`ALTER DATABASE ${name} ${setting}`);
  return url;
}

test.each<[string, () => string | Promise<string>]>([
  ['nothing listens', async () => changed({ port: String(await probePort(0)) })],
  ['the connection is closed', () => serverThat((socket) => socket.end())],
  ['the connection is reset', () => serverThat((socket) => socket.resetAndDestroy())],
  ['the password has changed', () => changed({ password: 'wrong' })],
  ['the database is gone', () => changed({ pathname: '/gone' })],
  ['it takes no connections', () => databaseWith('ALLOW_CONNECTIONS false')],
  ['it is read-only', () => databaseWith('SET default_transaction_read_only = on')],
])('it is an outage, by every way in, when %s', async (_, url) => {
  vi.stubEnv('DATABASE_URL', await url());
  await disconnect();
  const attempts = [
    db().account.deleteMany(),
    db().$executeRaw`DELETE FROM accounts`,
    transaction((tx) => tx.account.deleteMany()),
    pool().query('DELETE FROM accounts'),
  ];
  const verdicts = attempts.map((attempt) => attempt.catch((error) => isOutage(error) || error));
  expect(await Promise.all(verdicts)).toEqual([true, true, true, true]);
});

test('a database that hangs is an outage too, and the next connection is a new one', async () => {
  const { hostname, port } = new URL(databaseUrl());
  const upstreams: Socket[] = [];
  const relay = createServer((socket) => {
    const upstream = connect(Number(port), hostname).on('error', () => {});
    upstreams.push(upstream);
    socket.on('error', () => {}).on('close', () => upstream.destroy());
    socket.pipe(upstream).pipe(socket);
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void relay.close());
  vi.stubEnv('DATABASE_URL', changed({ port: String((relay.address() as AddressInfo).port) }));
  await disconnect();
  expect(await authenticateToken('unknown')).toBeUndefined();

  upstreams[0].unpipe();
  expect(await authenticateToken('unknown').catch(isOutage)).toBe(true);
  expect(await authenticateToken('unknown')).toBeUndefined();
  expect(upstreams).toHaveLength(2);
}, 60_000);

test('a connection lost in a transaction is an outage, and a bad statement is none', async () => {
  const lost = transaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_terminate_backend(pg_backend_pid())`.catch(() => {});
    await tx.account.count();
  });
  expect(await lost.catch(isOutage)).toBe(true);
  expect(await db().$queryRaw`SELECT ${'57P01'}::text::int`.catch(isOutage)).toBe(false);
});

test('an error that quotes text which reads like an outage is none', async () => {
  const statement = Prisma.sql`SELECT ${'Connection terminated'}::text::int`;
  expect(await db().$queryRaw(statement).catch(isOutage)).toBe(false);
  expect(await direct(statement).catch(isOutage)).toBe(false);
  expect(isOutage(new Problem('taken', 'Another user has the name "timeout expired".'))).toBe(
    false,
  );
});

test('a refused value does not cost the connection', async () => {
  const backend = () => direct(Prisma.sql`SELECT pg_backend_pid()`);
  const before = await backend();
  await expect(direct(Prisma.sql`SELECT ${'x'}::text::int`)).rejects.toThrow('invalid input');
  expect(await backend()).toEqual(before);
});
