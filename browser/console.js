// What the console's tests share.
import { test as base, expect } from '@playwright/test';

/** A page that fails its test on a script error, a breach of its policy, or a request to anywhere else. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const complaints = [];
    page.on('pageerror', error => complaints.push(error.message));
    page.on('console', message => message.text().includes('Content Security Policy') && complaints.push(message.text()));
    page.on('request', request => /^(data:|http:..localhost)/.test(request.url()) || complaints.push(request.url()));
    await use(page);
    expect(complaints).toEqual([]);
  },
});

export const field = (scope, name) => scope.getByLabel(name, { exact: true }).and(scope.locator('input, select, textarea'));
export const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click();
export const part = (scope, name) => scope.getByRole('group', { name, exact: true });
export const status = page => page.getByRole('status');

export async function pick(scope, name, text, option = text) {
  await field(scope, name).fill(text);
  await scope.getByRole('option', { name: option }).first().click();
}

export async function code(page, language) {
  await page.getByRole('tab', { name: language }).click();
  return page.getByRole('tabpanel').textContent();
}

export async function unlock(page, token) {
  await page.getByLabel('Token').fill(token);
  await page.keyboard.press('Enter');
}

/** In a window as tall as the page, so that nothing sticks to its edges. */
export async function photograph(page, name) {
  const size = page.viewportSize();
  await page.setViewportSize({ ...size, height: await page.evaluate(() => document.documentElement.scrollHeight) });
  await page.screenshot({ path: `target/${name}.png` });
  await page.setViewportSize(size);
}
