// The console behind a login, CSRF protection and a token, at a moved path under a context path. ConsoleTests runs this.
import { expect } from '@playwright/test';
import { test, code, field, pick, press, status, unlock } from '../console.js';

test('logs in, asks for the token, creates and deletes', async ({ page, baseURL, context }) => {
  await page.goto(baseURL);
  await page.getByPlaceholder('Username').fill('user');
  await page.getByPlaceholder('Password').fill('unused');
  await page.keyboard.press('Enter');
  for (const wrong of ['s3cret’', 'wrong']) {
    await unlock(page, wrong);
    await expect(status(page)).toHaveText('That is not the token.');
  }
  await unlock(page, 's3cret');
  await page.getByRole('link', { name: 'purchase' }).click();
  await pick(page, 'buyer', 'Ada');
  expect(await code(page, 'curl')).toContain(`'${baseURL}/purchase'`);
  expect(await code(page, 'curl')).not.toContain('s3cret');
  expect(await code(page, 'Playwright')).not.toContain('s3cret');

  // The application remembers three rows.
  await field(page, 'Count').fill('2');
  for (const buyer of ['first', 'second']) {
    await field(page, 'memo').fill(buyer);
    await press(page, 'Create');
    await expect(page.getByRole('cell', { name: buyer })).toHaveCount(2);
  }
  await press(page, 'Delete…');
  await press(page, 'Delete');
  await expect(status(page)).toHaveText(/Deleted 2 purchases.\s2 older rows stay in the database/);

  await context.clearCookies();
  await press(page, 'Create');
  await expect(status(page)).toContainText(/reload the page/i);
});
