// The recipes of docs/browser-tests.md, against the running demo.
import { execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';

const test = base.extend({
  create: async ({ request }, use) => {
    const tag = crypto.randomUUID();
    await use(async (factory, body = {}) => {
      const response = await request.post(`/dev/factories/${factory}`, { data: { ...body, tag } });
      expect(response.ok(), await response.text()).toBe(true);
      return (await response.json()).items;
    });
    await expect(await request.delete('/dev/factories', { params: { tag, dependents: true } })).toBeOK();
  },
});

test('the shop lists a customer', async ({ page, create }) => {
  const [customer] = await create('customer', { traits: ['vip'] });
  await page.goto('/customers');
  await expect(page.locator('body')).toContainText(customer.email);
});

async function factories(url, method, body) {
  const response = await fetch(url, { method, body: JSON.stringify(body) });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.detail);
  return answer;
}

test('plain fetch', async ({ baseURL }) => {
  const { labels } = await factories(`${baseURL}/dev/factories/scenarios/shop`, 'POST', { params: { regulars: 1 }, tag: 'fetch' });
  expect(labels.regulars).toHaveLength(1);
  await expect(factories(`${baseURL}/dev/factories/nothing`, 'POST')).rejects.toThrow('There is no factory');
  expect((await factories(`${baseURL}/dev/factories?tag=fetch`, 'DELETE')).deleted.customer).toBe(2);
});

const examples = language => [...readFileSync('../docs/browser-tests.md', 'utf8').matchAll(new RegExp('```' + language + '\n(.*?)```', 'gs'))].map(found => found[1]);

test('the curl lines run as printed', ({ baseURL }) => {
  const output = execSync(examples('sh').join('\n').replaceAll('localhost:8080', baseURL).replaceAll('curl ', 'curl -sS --fail '), { shell: 'bash' });
  expect(output.toString()).toMatch(/"deleted":{"customer":1,"order":2/);
});

test('the JavaScript in the manual is this file', () => {
  examples('js').forEach(example => expect(readFileSync('shop/recipes.spec.js', 'utf8')).toContain(example));
});
