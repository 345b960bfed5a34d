import { expect, test } from 'vitest';
import { EVERY_STATUS } from '../playground/every-status.js';
import { exampleFile, usePlayground } from './playground.js';

const open = usePlayground();

const SEARCH_SCRIPT = 'in-worker-';
const HEAD = "import { contract } from 'contract.macro';\n";
const WRONG = 'function wrong(n: number) { contract({ post: (result) => result >= 0 }); return n; }\n';
/** The search counts the cycles of loops, but cannot see inside a regular expression. */
const STUCK = `function stuck() { contract({ pre: () => true }); /^(a+)+\\1$/.test('a'.repeat(99) + '!'); }\n`;

test('the search is fetched on demand, finds both hidden bugs, and a find can be added and run', async () => {
  const app = await open();
  const requests = [];
  app.server.on('request', ({ url }) => requests.push(url));
  await app.page.reload();
  await app.choose('Example', 'Two hidden bugs');
  expect(await app.run()).toBe('Finished');
  expect(requests.join()).not.toContain(SEARCH_SCRIPT);

  expect(await app.findBugs()).toBe('2 failed, 1 passed');
  expect(requests.join()).toContain(SEARCH_SCRIPT);
  await expect.poll(() => app.page.workers().length).toBe(1);
  const [time, size] = await app.texts('.call code');
  expect(time).toMatch(/^minutesSinceMidnight\('12:\d\d pm'\);$/);
  expect(size).toMatch(/^formatSize\(9999\d\d\);$/);
  expect(await app.text('.target.passed')).toMatch(
    /^clamp passed [\d,]+ inputs, 2 of 2 conditions, 4 of 4 branches/,
  );
  expect((await app.texts('.target .violation'))[1]).toMatch(/text = "1000.0 kB".*Contract: line 18$/);
  await app.button('line 18').click();
  await expect.poll(() => app.cursorLine()).toBe('18');
  await app.button('Copy the call of formatSize').click();
  await expect.poll(() => app.clipboard()).toBe(size);

  await app.button('Add to source: the call of formatSize').click();
  await app.page.getByText('The source has changed since this search.').waitFor();
  expect(await app.button('Add to source: the call of formatSize').isDisabled()).toBe(true);
  expect(await app.run()).toBe('Ended by a violation');
  expect(await app.text('.console .violation')).toContain('text = "1000.0 kB"');
  await app.source.press('ControlOrMeta+z');
  expect(await app.sourceText()).toBe(exampleFile('find-a-bug'));
});

test('each status comes with its reason, whatever the options say', async () => {
  const app = await open();
  await app.write(EVERY_STATUS);
  await app.environment('production');
  expect(await app.findBugs()).toBe('1 failed, 1 slow, 1 untested, 1 passed');
  expect(await app.text('.target.slow')).toMatch(/^endless slow .*endless\(.*had not ended/);
  expect(await app.text('.target.untested')).toMatch(/^picky untested .*refused by pre$/);
});

test("an error links to its line, a callee's pre to its call, and markup stays text", async () => {
  const app = await open();
  await app.write(`${HEAD}function read(list: string[]) {
  contract({ pre: () => list.length < 9 });
  return list[0].length;
}
function show(n: number) {
  contract({ pre: () => n > 0 });
  greet('<i id=markup>');
}
function greet(text: string) {
  contract({ pre: () => text !== '<i id=markup>' });
}`);
  await app.findBugs();
  expect(await app.text('.target .uncaught')).toMatch(/^Uncaught TypeError: .* line 4$/);
  expect(await app.text('.target .violation')).toMatch(
    /<i id=markup>.*the caller, at line 8 Contract: line 11/,
  );
  expect(await app.page.locator('#markup').count()).toBe(0);
});

test('code that never comes back costs its own target alone', async () => {
  const app = await open();
  await app.write(HEAD + STUCK + WRONG);
  expect(await app.findBugs()).toBe('1 failed, 1 slow');
  expect(await app.text('.target.slow')).toMatch(/^stuck slow .*over 10 seconds/);
});

test('a search can be stopped, and begun again', async () => {
  const app = await open();
  await app.write(HEAD + WRONG + STUCK);
  // Never reach the time limit, however slow the machine.
  await app.page.evaluate(() => {
    const start = window.setTimeout;
    window.setTimeout = (callback, delay) => start(callback, delay >= 10_000 ? 1e9 : delay);
  });
  await app.button('Find a bug').click();
  await expect.poll(() => app.texts('.target .verdict')).toEqual(['failed', 'searching…']);
  await app.button('Stop search').click();
  await expect.poll(() => app.texts('.target .verdict')).toEqual(['failed', 'not searched']);
  expect(await app.searchStatus.innerText()).toBe('Stopped');
  await expect.poll(() => app.page.workers().length).toBe(1);

  await app.write(HEAD + WRONG);
  expect(await app.findBugs()).toBe('1 failed');
  await app.choose('Example', 'A class');
  expect(await app.page.locator('.target').count()).toBe(0);
});

test('a file that cannot be searched says why', async () => {
  const app = await open();
  for (const [code, why] of [
    ['console.log(1);', /^Nothing to search/],
    [`${HEAD}contract({ requires: () => true });`, /compile error/],
    [`${HEAD}${WRONG}await new Promise(() => {});`, /top-level code ran for over 10 seconds/],
    [`${HEAD}${WRONG}null.x;`, /top-level code threw/],
  ]) {
    await app.write(code);
    expect(await app.findBugs()).toMatch(why);
  }
  expect(await app.text('.bugs .uncaught')).toMatch(/TypeError: .* line 3$/);
});

test('a search that fails to load is reported, and can be tried again', async () => {
  const app = await open();
  await app.page.context().route(`**/${SEARCH_SCRIPT}*.js`, (route) => route.abort(), { times: 1 });
  await app.write(HEAD + WRONG);
  expect(await app.findBugs()).toContain('could not be loaded');
  expect(await app.findBugs()).toBe('1 failed');
});

test('code under search cannot fetch', async () => {
  const app = await open();
  const requests = [];
  app.server.on('request', ({ url }) => requests.push(url));
  await app.write(`${HEAD}${WRONG}await fetch('${app.page.url()}index.html?from-program');`);
  expect(await app.findBugs()).toContain('top-level code threw');
  expect(await app.text('.bugs .uncaught')).toContain('Failed to fetch');
  expect(requests.join()).not.toContain('from-program');
});
