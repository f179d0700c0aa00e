import { expect, type Page } from '@playwright/test';

/** Signing in loads a new page, whose menu ignores clicks until its script has run. */
export async function signOut(page: Page): Promise<void> {
  const item = page.getByRole('menuitem', { name: 'Sign out' });
  await expect(async () => {
    if (!(await item.isVisible())) {
      await page.getByRole('button', { name: 'User menu' }).click({ timeout: 2000 });
    }
    await expect(item).toBeVisible({ timeout: 2000 });
  }).toPass({ timeout: 30_000 });
  await item.click();
}
