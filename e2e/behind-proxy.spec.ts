import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { createServer, type Server } from 'node:https';
import type { AddressInfo } from 'node:net';
import { givePassword, PASSWORD } from '@/tests/support/passwords';
import { launch, MUSTER, type Program, READY } from '@/tests/support/program';
import { reservePort } from '@/tests/support/reserve-port';
import { expect, test } from './support/fixtures';
import { signOut } from './support/sign-out';
import { submitSignIn } from './support/submit-sign-in';

let proxy: Server;
let server: Program;
let appUrl: string;

/** Ends TLS and, as nginx does unless told otherwise, replaces the Host. */
function tlsProxy(port: number): Server {
  const selfSigned = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test';
  const pem = execFileSync('openssl', `${selfSigned} -keyout -`.split(' '), { stdio: 'pipe' });
  return createServer({ key: pem, cert: pem }, (incoming, outgoing) => {
    const { method, url: path } = incoming;
    const host = '127.0.0.1';
    const headers = { ...incoming.headers, host: `${host}:${port}`, 'x-forwarded-proto': 'https' };
    const upstream = request({ host, port, method, path, headers }, (answer) =>
      answer.pipe(outgoing.writeHead(answer.statusCode ?? 502, answer.headers)),
    );
    incoming.pipe(upstream).on('error', () => outgoing.destroy());
  });
}

test.use({ ignoreHTTPSErrors: true });

test.beforeAll(async () => {
  const port = await reservePort();
  proxy = tlsProxy(port).listen(0, '127.0.0.1');
  await once(proxy, 'listening');
  appUrl = `https://127.0.0.1:${(proxy.address() as AddressInfo).port}`;
  const env = { ...process.env, PORT: String(port), APP_URL: appUrl };
  server = launch(process.execPath, [MUSTER, 'start'], { env });
  await server.printed(READY);
});

test.afterAll(async () => {
  proxy.close().closeAllConnections();
  await server.stop();
});

test('behind TLS, cookies are secure, actions work and URLs are public', async ({
  page,
  account,
}) => {
  await givePassword(account.owner);
  await page.goto(`${appUrl}/tokens`);
  await submitSignIn(page, account.owner.userName, PASSWORD);
  await expect(page).toHaveURL(`${appUrl}/tokens`);
  const cookies = await page.context().cookies();
  expect(cookies.map(({ name }) => name)).toContain('__Host-muster.session');
  expect(cookies.filter(({ secure }) => !secure)).toEqual([]);

  await page.getByRole('button', { name: 'New token' }).click();
  await page.getByRole('textbox', { name: 'Name' }).fill('Okta');
  await page.getByRole('button', { name: 'Create token' }).click();
  const token = await page.getByRole('textbox', { name: 'Token', exact: true }).inputValue();
  const created = await page.request.post(`${appUrl}/scim/v2/Users`, {
    headers: { authorization: `Bearer ${token}` },
    data: { userName: 'ada' },
  });
  expect(created.headers().location).toBe(`${appUrl}/scim/v2/Users/${(await created.json()).id}`);

  await page.getByRole('button', { name: 'Done' }).click();
  await signOut(page);
  await expect(page).toHaveURL(`${appUrl}/sign-in`);
  expect(server.output.stderr).not.toContain('"level":"error"');
});
