// The console, against the running demo. Screenshots go to target/.
import { expect } from '@playwright/test';
import { test, field, press, part, photograph, pick, status } from '../console.js';

const open = (page, hash) => page.goto(`/dev/factories#${hash}`);
const make = async (request, factory, data) => (await (await request.post(`/dev/factories/${factory}`, { data })).json()).items;
const link = (page, name) => page.getByRole('link', { name, exact: true });

test.afterEach(({ request }) => request.delete('/dev/factories?dependents=true'));

test('an order with chosen lines takes one save', async ({ page }) => {
  await open(page, 'factories/order');
  await press(page, 'paid');
  await field(page, 'customer').fill('ada');
  await expect(page.getByRole('option', { name: /Ada Lovelace/ })).toBeVisible();
  await photograph(page, 'picker');
  await page.getByRole('option', { name: '@ada' }).click();
  await press(page, 'Add order line to lines');
  await pick(part(page, 'order line 1'), 'product', 'copper k', 'Copper kettle');
  await field(part(page, 'order line 1'), 'quantity').fill('2');
  await press(page, 'Add order line to lines');
  await field(part(page, 'order line 2'), 'quantity').fill('5');
  const preview = page.getByRole('img');
  await expect(preview).toHaveAccessibleName(/lines\[1].*customer \(customer, existing\)/);
  await expect(preview).toHaveAccessibleName(/card-payment \(payment\)/);
  await press(page, 'Create');
  await expect(status(page)).toHaveText('Created 1 card payment, 1 order, 2 order lines and 1 product.');
  await page.getByRole('tab', { name: 'Playwright' }).click();
  await photograph(page, 'console-light');
  await page.emulateMedia({ colorScheme: 'dark' });
  await photograph(page, 'console-dark');
  await page.setViewportSize({ width: 390, height: 800 });
  await photograph(page, 'console-narrow');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test('results have the useful columns first, and survive Back and a reload', async ({ page }) => {
  await open(page, 'factories/customer');
  await field(page, 'Tag').fill('mine');
  await field(page, 'address.city').fill('Oslo');
  await field(page, 'Count').fill('3');
  await page.getByRole('switch', { name: 'Varied' }).check();
  await press(page, 'Create');
  await expect(status(page)).toContainText('3 customers');
  await expect(page.getByRole('columnheader')).toContainText(['id', 'name', 'login', 'email', 'address.city', 'tier', 'createdAt']);
  await photograph(page, 'results');
  await link(page, 'product').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('product');
  await expect(field(page, 'Count')).toHaveValue('1');
  await page.goBack();
  await expect(page.getByRole('cell', { name: 'Oslo' })).toHaveCount(3);
  await page.reload();
  await expect(page.getByRole('cell', { name: 'Oslo' })).toHaveCount(3);
  await expect(field(page, 'address.city')).toHaveValue('Oslo');
  await expect(field(page, 'Tag')).toHaveValue('mine');
  await press(page, 'Delete…');
  await press(page.getByRole('dialog'), 'Delete');
  await expect(status(page)).toContainText('Deleted 3 customers');
  await expect(page.getByRole('cell')).toHaveCount(0);
});

test('a count is a count or a mistake, and taking an existing line is pointed out', async ({ page }) => {
  await open(page, 'factories/order');
  await field(page, 'How many lines').fill('1, 3');
  await press(page, 'Create');
  await expect(field(page, 'How many lines')).toHaveAccessibleDescription(/must be one whole number/);
  await field(page, 'How many lines').fill('2 ');
  await press(page, 'Create');
  await expect(status(page)).toContainText('2 order lines');
  await pick(page, 'Add existing lines', '1', '#1');
  await expect(page.getByText('Existing order lines are taken from where they are now')).toBeVisible();
});

test('a double click saves once, however quick the answer is', async ({ page, request }) => {
  await open(page, 'factories/tag');
  await page.getByRole('button', { name: 'Create' }).dblclick({ delay: 150 });
  await expect(status(page)).toHaveText('Created 1 tag.');
  expect((await (await request.delete('/dev/factories?tag=console')).json()).deleted).toEqual({ tag: 1 });
});

test('errors stand beside their fields', async ({ page, request }) => {
  const [taken] = await make(request, 'customer', {});
  await open(page, 'factories/customer');
  const refused = async (control, text, message) => {
    await control.fill(text);
    await press(page, 'Create');
    await expect(control).toHaveAccessibleDescription(message);
    await expect(control).toHaveAttribute('aria-invalid', 'true');
    await expect(control).toBeFocused();
    await expect(status(page)).toHaveText(/^Nothing was s\w+. Correct the marked fields.$/);
    await photograph(page, 'error');
    await control.fill('');
  };
  await refused(field(page, 'email'), 'nobody', /well-formed email address/);
  await refused(field(page, 'email'), taken.email, /taken|already|exists/);
  await refused(field(page, 'name'), 'x'.repeat(300), /255|too long/);
  await press(page, 'Add order to orders');
  await press(part(page, 'order 1'), 'Add order line to lines');
  await refused(field(page, 'quantity'), 'abc', /must be a whole number/);
  await refused(field(page, 'product'), 'not picked', /pick one from the list/);
  await refused(field(page, 'quantity'), '0', /must be greater than 0/);
});

test('data stays text', async ({ page }) => {
  const name = '<img src=x onerror=alert(1)> "';
  await open(page, 'factories/customer');
  await field(page, 'name').fill(name);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('cell', { name, exact: true })).toBeVisible();
  await link(page, 'order').click();
  await pick(page, 'customer', '<img', name);
  await expect(page.locator('.chosen')).toContainText(name);
  await expect(page.locator('img')).toHaveCount(0);
});

test('deleting shows the rows of other tags, and asks', async ({ page, request }) => {
  const [customer] = await make(request, 'customer', { tag: 'console', label: 'mine' });
  await make(request, 'order', { tag: 'checkout', count: 2, with: { customer } });
  await open(page, 'tags');
  const held = page.getByRole('region', { name: 'console' });
  await expect(held).toContainText('1 customer.@mine');
  await held.getByText('Rows').click();
  await expect(held).toContainText(`#${customer.id}`);
  await photograph(page, 'tags');
  await press(page, 'Delete console');
  await expect(page.getByRole('dialog')).toContainText('2 orders and 2 order lines of the tag “checkout”');
  await photograph(page, 'deletion');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await press(page, 'Delete console');
  await press(page, 'Delete with dependents');
  await expect(status(page)).toHaveText('Deleted 1 customer, 2 orders and 2 order lines.');
  await expect(held).toHaveCount(0);
});

test('an empty tag is not all tags', async ({ page, request }) => {
  await make(request, 'tag', { count: 2 });
  await make(request, 'product', { tag: 'checkout' });
  await open(page, 'tags');
  await field(page, 'Tag').fill('');
  await press(page, 'Delete…');
  await press(page, 'Delete');
  await expect(status(page)).toHaveText('Deleted 2 tags.');
  await press(page, 'Delete all tags…');
  await expect(page.getByRole('dialog')).toContainText('the tag “checkout”');
  await press(page, 'Delete');
  await expect(status(page)).toHaveText('Deleted 1 product.');
});

test('the search prefers an exact name, and finds plurals and traits', async ({ page }) => {
  await open(page, 'tags');
  for (const [text, found] of [['payment', 'payment'], ['tag', 'tag'], ['order lines', 'order-line'], ['paid orders', 'order paid'], ['vip', 'customer vip']]) {
    await page.getByRole('searchbox').fill(text);
    await expect(page.getByRole('link').first()).toHaveText(found);
  }
  await page.keyboard.press('Enter');
  await expect(page.getByRole('button', { name: 'vip' })).toHaveAttribute('aria-pressed', 'true');
});

test('a scenario can be run and a row picked by keyboard', async ({ page }) => {
  const go = async (text, title) => {
    await page.keyboard.press('/');
    await page.keyboard.type(`${text}\n`);
    await expect(page.getByRole('heading', { level: 1, name: title })).toBeFocused();
    await page.keyboard.press('Tab');
    await page.keyboard.press('Tab');
  };
  await open(page, 'tags');
  await expect(link(page, 'shop')).toBeVisible();
  await go('orders', 'order');
  await page.keyboard.type('@ada');
  await expect(page.getByRole('option', { name: '@ada', selected: true })).toBeVisible();
  await page.keyboard.press('Enter');
  await expect(page.getByRole('button', { name: 'Remove customer' })).toBeFocused();
  await go('sho', 'shop');
  await page.keyboard.type('1\n');
  await expect(page.getByRole('heading', { name: '@ada' })).toBeVisible();
  await expect(status(page)).toContainText('2 customers');
});

test('a scenario that cannot run twice says why', async ({ page }) => {
  await open(page, 'scenarios/catalog');
  await press(page, 'Run');
  await expect(status(page)).toContainText('“catalog” was seeded already');
});

test('a population shows its plan and its progress', async ({ page }) => {
  await open(page, 'population');
  await field(page, 'Size').fill('6');
  await expect(field(page, 'Rows of customer')).toHaveAttribute('placeholder', '6');
  await field(page, 'Rows of customer').fill('1500');
  await field(page, 'Rows of order').fill('4');
  await page.getByRole('checkbox', { name: 'bank-transfer' }).uncheck();
  await expect(page.getByRole('row', { name: 'bank-transfer' })).toContainText('left out');
  // The answer is held back until the page has asked how far the work is.
  const asked = page.waitForResponse(response => response.url().endsWith('/seeding/population?tag=console'));
  await page.route('**/seeding/population', async route => {
    const response = await route.fetch();
    await asked;
    await route.fulfill({ response });
  });
  await press(page, 'Populate');
  await expect(page.getByRole('progressbar')).toBeVisible();
  await expect(page.getByRole('row', { name: 'customer 1500', exact: true })).toBeVisible({ timeout: 25_000 });
  await expect(page.getByRole('region', { name: 'Created' })).not.toContainText('bank-transfer');
  await photograph(page, 'population');
});

test('seeding again asks before it takes other rows', async ({ page, request }) => {
  await make(request, 'order', { with: { customer: '@ada' } });
  await open(page, 'seeding');
  await press(page, 'Seed again…');
  await press(page, 'Seed again');
  await expect(page.getByRole('dialog')).toContainText('Other rows depend on the seeded ones');
  await photograph(page, 'seeding');
  await press(page, 'Delete them and seed again');
  await expect(status(page)).toHaveText(/Removed .* customers.*Seeded .* customers/s, { timeout: 25_000 });
});
