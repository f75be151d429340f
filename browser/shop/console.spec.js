// The console, against the running demo. Screenshots go to target/.
import { execSync } from 'node:child_process';
import { test, expect } from '@playwright/test';

let complaints;

test.beforeEach(async ({ page }) => {
  complaints = [];
  page.on('pageerror', error => complaints.push(error.message));
  page.on('console', message => message.text().includes('Content Security Policy') && complaints.push(message.text()));
  page.on('request', request => /^(data:|http:..localhost)/.test(request.url()) || complaints.push(request.url()));
  await page.goto('/dev/factories#factories/customer');
  await page.getByLabel('Tag', { exact: true }).fill('console');
});

test.afterEach(async ({ request }) => {
  await request.delete('/dev/factories?tag=console');
  expect(complaints).toEqual([]);
});

test('previews, creates and deletes', async ({ page }) => {
  await page.getByRole('button', { name: 'vip' }).click();
  await page.getByLabel('address.city').fill('Oslo');
  await page.getByLabel('orders').fill('2');
  await page.getByLabel('Count').fill('3');
  await expect(page.getByRole('img')).toHaveAccessibleName(/customer.*order \(orders\[1]\).*product/);
  await page.getByRole('button', { name: 'Create' }).click();
  await expect(page.getByRole('status')).toHaveText('Created 3 customer, 6 order, 6 order-line, 6 product.');
  await expect(page.getByRole('cell', { name: 'Oslo' })).toHaveCount(3);
  await expect(page.locator('#java')).toContainText('.withTraits("vip")');
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    await page.evaluate(() => scrollTo(0, 0));
    await page.screenshot({ path: `target/console-${colorScheme}.png`, fullPage: true });
  }
  await page.getByRole('button', { name: 'Delete what was made' }).click();
  await expect(page.getByRole('status')).toContainText('Deleted 3 customer');
});

test('shows a violation beside its field', async ({ page }) => {
  await page.setViewportSize({ width: 420, height: 800 });
  await page.getByLabel('email').fill('nobody');
  await page.keyboard.press('Enter');
  await expect(page.getByLabel('email')).toHaveAccessibleDescription(/must be a well-formed email address/);
  await expect(page.getByLabel('email')).toBeFocused();
  await page.screenshot({ path: 'target/console-narrow.png', fullPage: true });
});

test('data stays text, in the page and in the curl line', async ({ page }) => {
  const name = `<img src=x> O'Brien $(echo no) "`;
  await page.getByRole('textbox', { name: 'name', exact: true }).fill(name);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('cell', { name, exact: true })).toBeVisible();
  const answer = execSync(`${await page.locator('#curl').textContent()} -sS`);
  expect(JSON.parse(answer).items[0].name).toBe(name);
});

test('a scenario can be found and run by keyboard', async ({ page }) => {
  await page.getByRole('heading', { name: 'customer' }).click();
  await page.keyboard.press('/');
  await page.keyboard.type('sho');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { level: 1, name: 'shop' })).toBeVisible();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Tab');
  await page.keyboard.type('1\n');
  await expect(page.getByRole('heading', { name: '@ada' })).toBeVisible();
  await expect(page.getByRole('status')).toContainText('2 customer');
});
