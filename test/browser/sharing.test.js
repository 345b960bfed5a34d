import { expect, test } from 'vitest';
import { VERSION_1 } from '../playground/frozen-link.js';
import { exampleFile, usePlayground } from './playground.js';

const open = usePlayground();

const MINE = 'console.log("mine: é ☃ 🎉");';

const valueOf = (app, name) => app.page.getByRole('combobox', { name, exact: true }).inputValue();
const isProduction = (app) => app.page.getByRole('radio', { name: 'production' }).isChecked();

async function reload(app) {
  await app.page.reload();
  await app.compiled();
}

test('a shared link carries the code and the options to someone else', async () => {
  const app = await open();
  await app.write(MINE);
  await app.environment('production');
  await app.choose('loop', 'observe');
  await app.button('Share').click();
  await app.page.getByText('Link copied').waitFor();
  const url = await app.clipboard();
  expect(url).toBe(app.page.url());
  expect(url).toContain('#v1.');

  const other = await open({ url });
  expect(await other.sourceText()).toBe(MINE);
  expect([await isProduction(other), await valueOf(other, 'loop')]).toEqual([true, 'observe']);
});

test('a version-1 link opens, and does not run until asked', async () => {
  const workers = [];
  const app = await open({
    hash: VERSION_1.hash,
    before: (page) => page.on('worker', (it) => workers.push(it)),
  });
  expect(await app.sourceText()).toBe(VERSION_1.work.source);
  expect(await app.status.innerText()).toBe('');
  expect(workers).toHaveLength(1);
  await app.run();
  expect(await app.texts('.log')).toEqual(['½ of 3 is 1.5']);
  expect(await app.text('.violation')).toMatch(/n = 3.*Observed/);
});

test('a damaged link gives a message and the first example, and loses no work', async () => {
  const app = await open();
  await app.write(MINE);
  await app.page.goto(app.page.url() + VERSION_1.hash.slice(0, -20));
  for (const arrive of [() => {}, reload]) {
    await arrive(app);
    await app.page.getByText('This link is damaged').waitFor();
    expect(await app.sourceText()).toBe(exampleFile('first-contract'));
  }
  await app.choose('Example', 'Your code');
  expect(await app.sourceText()).toBe(MINE);
});

test('a reload keeps the work, and so does a new tab', async () => {
  const app = await open();
  await app.choose('messages', 'source');
  await app.paste(MINE);
  await reload(app);
  expect([await app.sourceText(), await valueOf(app, 'messages')]).toEqual([MINE, 'source']);

  const tab = await app.page.context().newPage();
  await tab.goto(app.page.url());
  await tab.locator('.source').getByText('mine: é').waitFor();
});

test('after a link is edited, a reload keeps the edit', async () => {
  const app = await open({ hash: VERSION_1.hash });
  await app.write(MINE);
  expect(app.page.url()).not.toContain('#');
  await reload(app);
  expect([await app.sourceText(), await isProduction(app)]).toEqual([MINE, true]);
});

test('looking at an example keeps your code in the menu', async () => {
  const app = await open();
  await app.write(MINE);
  await app.choose('Example', 'A class');
  await reload(app);
  expect(await valueOf(app, 'Example')).toBe('A class');
  await app.choose('Example', 'Your code');
  expect(await app.sourceText()).toBe(MINE);
});

test('with storage and the clipboard forbidden, it works and says what it cannot do', async () => {
  const forbid = () => {
    const refuse = () => {
      throw new DOMException('Denied', 'SecurityError');
    };
    for (const area of ['localStorage', 'sessionStorage'])
      Object.defineProperty(window, area, { get: refuse });
    Object.defineProperty(navigator, 'clipboard', { value: undefined });
  };
  const app = await open({ before: (page) => page.addInitScript(forbid) });
  await app.source.press('Enter');
  await app.page.getByText('a reload may lose it').waitFor();
  await app.button('Share').click();
  await app.page.getByText('The link is in the address bar').waitFor();
  expect(app.page.url()).toContain('#v1.');
});
