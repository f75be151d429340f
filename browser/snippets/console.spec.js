// Sends each request from the console, as curl and as Playwright, to a management port. ConsoleTests runs this, then
// runs the Java and the seed file that are left in SNIPPETS, and compares the rows of all five.
import { execSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { test, code, field, part, photograph, pick, press, status, unlock } from '../console.js';

test.use({ timezoneId: 'Europe/Oslo' });

function everyWay(name, hash, action, enter) {
  test(name, async ({ page, request, baseURL }) => {
    await page.goto(`${baseURL}#${hash}`);
    await unlock(page, process.env.FACTORIES_TOKEN);
    await enter(page);
    await press(page, action);
    await expect(status(page)).toContainText('Created');
    execSync(`${await code(page, 'curl')} -sS --fail-with-body`);
    await new (async () => {}).constructor('request', 'expect', await code(page, 'Playwright'))(request, expect);
    writeFileSync(`${process.env.SNIPPETS}/${name}.txt`, await code(page, 'Java'));
    if (action !== 'Run') writeFileSync(`${process.env.SNIPPETS}/${name}.yaml`, await code(page, 'Seed file'));
  });
}

const purchase = (name, enter) => everyWay(name, 'factories/purchase', 'Create', async page => {
  await field(page, 'batch').fill(name);
  await enter(page);
});

purchase('values', async page => {
  await field(page, 'memo').fill('@no: O\'Brien $(echo x) `y` "\\u0022" {n} # é\u2028😀');
  await field(page, 'total').fill('12,50');
  await field(page, 'serial').fill('9007199254740993');
  await field(page, 'due').fill('2031-02-01');
  await field(page, 'opens').fill('09:30');
  await field(page, 'packed').fill('2031-02-01T10:15');
  await field(page, 'sent').fill('2031-02-01T10:15');
  await field(page, 'urgent').selectOption('yes');
  await field(page, 'speed').selectOption('SLOW');
  await press(page, 'No wrapping');
  for (const [i, remark] of ['a, b', 'no'].entries()) {
    await press(page, 'Add to remarks');
    await field(page, `remarks ${i + 1}`).fill(remark);
  }
});

purchase('params', async page => {
  await press(page, 'express');
  await field(page, 'size').fill('2');
  await field(page, 'gift').selectOption('yes');
  await field(page, 'Label').fill('sized');
});

purchase('labels', async page => {
  await field(page, 'Count').fill('2');
  await pick(page, 'buyer', '@buyers');
  await pick(page, 'Add existing extras', '@items');
  await pick(page, 'Add existing extras', 'Lamp');
  await press(page, 'Add item to extras');
  await field(part(page, 'item 3'), 'name').fill('Vase');
});

purchase('nested', async page => {
  await press(page, 'New buyer');
  await field(part(page, 'new buyer'), 'name').fill('Grace');
  await field(part(page, 'new buyer'), 'home.town').fill('Oslo');
  for (const [i, item] of ['Lamp', '@items'].entries()) {
    await press(page, 'Add line to lines');
    await pick(part(page, `line ${i + 1}`), 'item', item);
    await field(part(page, `line ${i + 1}`), 'units').fill(`${i + 4}`);
  }
  await press(page, 'Add element to stops');
  await field(part(page, 'element 1'), 'town').fill('Bergen');
});

purchase('kinds', async page => {
  await press(page, 'New buyer');
  await field(page, 'Kind of new buyer').selectOption('firm');
  await field(part(page, 'new buyer'), 'register').fill('007');
  await field(part(page, 'new buyer'), 'name').fill('Acme');
  await press(page, 'Add line to lines');
  await field(page, 'Kind of line 1').selectOption('bulk-line');
  await press(part(page, 'line 1'), 'dozen');
  await pick(part(page, 'line 1'), 'item', 'Lamp');
  await press(page, 'Add line to lines');
});

purchase('keys', async page => {
  await pick(page, 'region', 'north');
  await field(page, 'bin').click();
  await page.getByRole('option', { name: '#3, 4' }).click();
  await field(page, 'marks').fill('{"a b": 1, "no": 2}');
  await field(page, 'seal').fill('d2F4');
});

everyWay('children', 'factories/author', 'Create', async page => {
  await field(page, 'name').fill('Undset');
  await press(page, 'Add book to book');
  await field(page, 'cover').selectOption('soft');
  await expect(field(page, 'author')).toHaveCount(0);
});

everyWay('parent', 'factories/book', 'Create', async page => {
  await page.request.post(`${page.url().split('#')[0]}/author`, { data: { with: { name: 'Hamsun' } }, headers: { 'X-Factories-Token': process.env.FACTORIES_TOKEN } });
  await pick(page, 'author', 'Hamsun');
  await field(page, 'cover').selectOption('hard');
});

everyWay('holders', 'factories/parcel', 'Create', async page => {
  for (const name of ['Red', 'Blue']) {
    await page.request.post(`${page.url().split('#')[0]}/van`, { data: { with: { name } }, headers: { 'X-Factories-Token': process.env.FACTORIES_TOKEN } });
  }
  await expect(page.getByRole('button', { name: 'New van' })).toHaveCount(0);
  await pick(part(page, 'Belongs to'), 'van', 'Blue');
  const explained = page.waitForResponse(answer => answer.request().postDataJSON()?.['linked-to']?.length === 2);
  await pick(part(page, 'Belongs to'), 'buyer', '@ada');
  await explained;
  await expect(page.getByRole('img', { name: 'parcel (asked for)' })).toBeVisible();
  await photograph(page, 'belongs-to');
});

everyWay('scenario', 'scenarios/errand', 'Run', async page => {
  await field(page, 'due').fill('2031-02-01');
  await field(page, 'urgent').selectOption('yes');
});

everyWay('population', 'population', 'Populate', async page => {
  await field(page, 'Rows of shelf').fill('2');
  await expect(page.getByText(/rows in all/)).toBeVisible();
  for (const row of await page.getByRole('row').filter({ hasNotText: 'shelf' }).getByRole('checkbox').all()) await row.uncheck();
});
