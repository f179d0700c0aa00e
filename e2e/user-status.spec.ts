import type { Page } from '@playwright/test';
import { db } from '@/lib/db/client';
import { expect, test } from './support/fixtures';
import { openWhenLogged } from './support/open-when-logged';

async function choose(page: Page, name: string): Promise<void> {
  await page.getByRole('button', { name: 'Actions' }).click();
  await page.getByRole('menuitem', { name }).click();
}

async function confirm(page: Page, name: string): Promise<void> {
  await page.getByRole('alertdialog').getByRole('button', { name }).click();
}

test('suspends with a reason, which the identity provider cannot lift', async ({
  page,
  account,
  scim,
  signInAs,
}) => {
  const { id } = await scim.createUser({ userName: 'ada', active: false });
  await signInAs('admin');
  await openWhenLogged(page, `/users/${id}`, account.id, 1);
  const notice = page.getByText(/^No access/);
  await expect(notice).toHaveText(/deactivated by Okta, /);

  await choose(page, 'Suspend');
  await confirm(page, 'Suspend');
  const reason = page.getByRole('textbox', { name: 'Reason' });
  await expect(reason).toHaveAccessibleDescription(/Give a reason/);
  await reason.fill('<i>Lost</i> laptop');
  await confirm(page, 'Suspend');
  await expect(page.getByRole('button', { name: 'Actions' })).toBeFocused();
  await scim.patchUser(id, { op: 'replace', path: 'active', value: true });
  await page.reload();
  await expect(notice).toHaveText(/suspended by Adam Archer, /);
  await expect(page.getByText('Reason: <i>Lost</i> laptop').first()).toBeVisible();
  await expect(page.getByRole('list', { name: 'Requests' })).toContainText('POST /Users');

  await page.getByRole('button', { name: 'Lift suspension' }).click();
  await confirm(page, 'Lift suspension');
  await expect(notice).toBeHidden();
});

test('deactivates with undo, deletes and restores', async ({ page, account, signInAs }) => {
  await db().account.update({ where: { id: account.id }, data: { retentionDays: 10 } });
  const { id } = await account.addUser('member');
  await signInAs('owner');
  await page.goto(`/users/${id}`);
  const notice = page.getByText(/^No access/);

  await choose(page, 'Deactivate');
  await confirm(page, 'Deactivate');
  await expect(notice).toHaveText(/deactivated by Olivia Owens, /);
  await page
    .getByRole('region', { name: /Notifications/ })
    .getByRole('button', { name: 'Undo' })
    .click();
  await expect(page.getByRole('button', { name: 'Actions' })).toBeFocused();
  await expect(notice).toBeHidden();

  await choose(page, 'Delete');
  await expect(page.getByRole('alertdialog')).toContainText('You can restore them for 10 days.');
  await confirm(page, 'Delete');
  await expect(page.getByText(/^They can be restored until/)).toContainText('in 10 days');
  await page.getByRole('button', { name: 'Restore' }).click();
  await confirm(page, 'Restore');
  await expect(notice).toBeHidden();
  await expect(page.getByRole('switch', { name: 'Member role' })).toBeChecked();
});

test('shows a set-password link once', async ({ page, otherPage, account, signInAs }) => {
  const { id, userName } = await account.addUser('member');
  await signInAs('admin');
  await page.goto(`/users/${id}`);
  await choose(page, 'Issue set-password link');
  await page.getByRole('button', { name: 'Issue link' }).click();
  const link = page.getByRole('textbox', { name: 'Set-password link' });
  await otherPage.goto(await link.inputValue());
  await expect(otherPage.getByRole('textbox', { name: 'Username' })).toHaveValue(userName);

  await page.getByRole('button', { name: 'Done' }).click();
  await choose(page, 'Issue set-password link');
  await expect(page.getByRole('button', { name: 'Issue link' })).toBeVisible();
  await expect(link).toBeHidden();
});

test('offers an editor no change to an admin, and no requests', async ({
  page,
  account,
  signInAs,
}) => {
  const { id } = await account.addUser('admin');
  await signInAs('editor');
  await page.goto(`/users/${id}`);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Adam Archer');
  await expect(page.getByRole('button', { name: /^(Edit profile|Actions)$/ })).toHaveCount(0);
  await expect(page.getByRole('region', { name: 'Recent SCIM requests' })).toHaveCount(0);
});
