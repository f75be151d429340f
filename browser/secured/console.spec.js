// The console behind a token and CSRF protection. SecurityTests starts the application and runs this.
import { test, expect } from '@playwright/test';

test('asks for the token, and then creates', async ({ page }) => {
  await page.goto('/dev/factories');
  await page.getByLabel('Token').fill('wrong');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('status')).toHaveText('That is not the token.');
  await page.getByLabel('Token').fill('s3cret');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Create' }).click();
  await expect(page.getByRole('status')).toHaveText('Created 1 note.');
  await expect(page.locator('#curl')).not.toContainText('s3cret');
});
