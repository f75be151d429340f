// The console with read-only access. ConsoleTests runs this.
import { expect } from '@playwright/test';
import { test, code, pick, status } from '../console.js';

test('shows all that can be read, and offers no change', async ({ page, baseURL }) => {
  await page.goto(`${baseURL}#factories/purchase`);
  await expect(page.getByText('Read-only', { exact: true })).toBeVisible();
  await expect(page.getByRole('button', { name: 'Create' })).toBeDisabled();
  await expect(page.getByRole('button', { name: 'Delete…' })).toBeDisabled();
  await expect(page.getByRole('img')).toHaveAccessibleName(/purchase/);
  await pick(page, 'buyer', '@ada');
  expect(await code(page, 'Java')).toContain('factories.labelled("ada", Buyer.class)');
  await page.getByRole('link', { name: 'Seed again' }).click();
  await expect(page.getByRole('button', { name: 'Seed again…' })).toBeDisabled();
  await expect(status(page)).toBeEmpty();
});
