import type { Page } from '@playwright/test';
import { newId } from '@/lib/base/ids';
import { settings } from '@/lib/base/settings';
import { expect, test } from './support/fixtures';
import { audit } from './support/survey/audit';
import { ANYONE, type Caller, SETUP_VISITOR, STAFF, USERS } from './support/survey/callers';
import { DIALOG_CASES } from './support/survey/dialog-cases';
import { runOutside } from './support/survey/outside';
import { PAGE_CASES } from './support/survey/page-cases';
import { knock, routesOf } from './support/survey/routes';
import { MARKUP, type SeededPages, seedPages } from './support/survey/seed-pages';

const outside = runOutside();
let seeded: SeededPages;

test.beforeAll(async () => {
  seeded = await seedPages(outside);
});

async function signIn(page: Page, caller: Caller): Promise<void> {
  const [name, value = ''] = seeded.cookieOf(caller).split('=');
  if (name) await page.context().addCookies([{ name, value, url: settings().appUrl }]);
}

/** The page that they are sent to, or the status that they get. */
function refusalOf(caller: Caller, allowed: readonly Caller[]): string | 403 | undefined {
  if (allowed.includes(caller)) return undefined;
  if (allowed === STAFF) return '/support/sign-in';
  if (allowed === SETUP_VISITOR) return 403;
  return USERS.includes(caller) ? 403 : '/sign-in';
}

test('every page has a case', () => {
  expect(PAGE_CASES.map(([route]) => route).sort()).toEqual(routesOf('page.tsx'));
});

for (const [
  route,
  allowed,
  { at = route, shows = [], leadsTo, status: usual = 200 } = {},
] of PAGE_CASES) {
  test(`${route} is guarded, accessible, and shows markup as text`, async ({ page }) => {
    const path = seeded.address(at);
    for (const caller of allowed === ANYONE ? [] : ANYONE) {
      const { status, sentTo, body } = await knock(path, seeded.cookieOf(caller));
      // An upload is its uploader's alone.
      const isOthers = caller === 'admin' && /^\/(import|compare)\//.test(route);
      const refusal = isOthers ? 404 : refusalOf(caller, allowed);
      expect
        .soft(sentTo ?? status, caller)
        .toEqual(refusal ?? (leadsTo ? expect.stringMatching(/^\/(?!.*sign-in)/) : usual));
      // That admin's page still has the account's banner.
      const secret = isOthers
        ? /\/u(>|&gt;|\\u003e) (file|user|reason)/
        : /\/u(>|&gt;|\\u003e) (?!account)/;
      if (refusal || caller === 'setup') expect.soft(body, caller).not.toMatch(secret);
    }

    const errors: string[] = [];
    page.on('pageerror', ({ message }) => errors.push(message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    await signIn(
      page,
      allowed !== ANYONE && allowed.includes('owner') ? 'owner' : (allowed[0] ?? 'visitor'),
    );
    await page.goto(path);
    await expect(page).toHaveURL(seeded.address(leadsTo ?? at));
    if (leadsTo) return;

    await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
    await expect(page.getByRole('status', { name: 'Loading' })).toHaveCount(0);
    for (const record of shows) {
      await expect
        .soft(page.locator('body'))
        .toContainText(`${MARKUP} ${record}`, { useInnerText: true });
    }
    expect.soft(await audit(page)).toEqual([]);
    await expect(page.locator('[data-markup]')).toHaveCount(0);
    expect(errors.filter((text) => !text.includes(`status of ${usual}`))).toEqual([]);
  });
}

test('a page whose record is missing answers 404', async () => {
  const withRecord = PAGE_CASES.filter(([route]) => route.includes('['));
  for (const [route, allowed, { at = route } = {}] of withRecord) {
    // Another set-up link's address is forbidden, and so does not tell whether that link exists.
    if (route === '/provisioning/[id]') continue;
    const parts = seeded.address(at).split('/');
    const place = route.split('/').findLastIndex((part) => part.startsWith('['));
    const cookie = seeded.cookieOf(allowed.includes('owner') ? 'owner' : allowed[0]!);
    for (const missing of [newId(), 'none']) {
      const path = parts.with(place, missing).join('/');
      expect.soft((await knock(path, cookie)).status, path).toBe(404);
    }
  }
});

for (const [at, ...steps] of DIALOG_CASES) {
  test(`${steps.join(', ')} on ${at} is accessible, and shows markup as text`, async ({ page }) => {
    await signIn(page, 'owner');
    await page.goto(seeded.address(at));
    for (const name of steps) {
      const named = { name, exact: true };
      await page.getByRole('button', named).or(page.getByRole('menuitem', named)).first().click();
    }
    await expect(page.locator('[role=dialog], [role=alertdialog], [role=menu]')).toBeVisible();
    await expect(page.locator('[aria-busy=true]').or(page.getByText('Searching…'))).toHaveCount(0);
    // After an action has refreshed the page, its title arrives last.
    await expect(page).toHaveTitle(/\S/);

    expect(await audit(page)).toEqual([]);
    await expect(page.locator('[data-markup]')).toHaveCount(0);
  });
}
