import { expect, test } from 'vitest';
import { usePlayground } from './playground.js';

const open = usePlayground();

const checkedLoop = (condition) => `import { assert } from 'contract.macro';
for (let i = 1; ; i++) assert(${condition});`;

test('a run shows its output, and a violation with values, blame and links to the lines', async () => {
  const app = await open();
  expect(await app.run()).toBe('Ended by a violation');
  expect(await app.texts('.log')).toEqual(['25% off 80 is 60']);
  expect(await app.text('.violation')).toBe(
    'precondition of discount failed: percent >= 0 && percent <= 100 percent = 120 ' +
      'Blame: the caller, at line 16 Contract: line 7',
  );
  for (const line of ['16', '7']) {
    await app.button(`line ${line}`).click();
    await expect.poll(() => app.cursorLine()).toBe(line);
  }
});

test('a violation names the item and the arguments, and nothing shows a secret or what was not read', async () => {
  const app = await open();
  await app.write(`import { assert, contract } from 'contract.macro';
const shop = { limit: 10, motto: 'unread' };
function ship(lines: { qty: number }[], password: string) {
  assert(password !== '' && shop.limit > 0);
  contract({ post: () => lines.every((line) => line.qty <= shop.limit), body: () => {} });
}
ship(Array.from({ length: 500 }, (_, n) => ({ qty: n === 317 ? 40 : 1 })), 'made-up');`);
  await app.run();
  const item = ['fails at lines[317]:', 'line = { qty: 40 }', 'line.qty = 40', 'shop.limit = 10'];
  const details = await app.texts('.details p');
  expect(details.slice(0, 4)).toEqual(item);
  expect(details).toContain('password = <redacted>');
  const indentOf = (text) =>
    app.page
      .locator('.details p', { hasText: text })
      .evaluate((it) => parseFloat(getComputedStyle(it).paddingLeft));
  expect(await indentOf('line.qty')).toBeGreaterThan(await indentOf('fails at'));

  expect(await app.texts('.check.passed .values > span')).toEqual([
    'password = <redacted>',
    'shop.limit = 10',
  ]);
  expect(await app.texts('.check.failed .values > span')).toEqual(item);
  expect(await app.texts('.check-values span')).toEqual(['failed', ...item]);
  expect(await app.text('.console, .timeline')).not.toMatch(/made-up|unread/);
});

test('the timeline steps through a loop cycle by cycle, with the values of that moment', async () => {
  const app = await open();
  await app.choose('Example', 'A buggy insertion sort');
  await app.run();
  const invariants = (await app.texts('.check')).filter((row) => row.includes('loop.invariant'));
  const slices = invariants.map((row) => /v\.slice\(0, i\) = (\[.*?\])/.exec(row)[1]);
  expect(slices).toEqual(['[1]', '[1, 4]', '[1, 3, 4]', '[2]', '[2, 5]', '[2, 4, 5]', '[2, 1, 4, 5]']);
  expect(await app.text('.summary')).toBe('11 passed, 1 failed');
  expect(await app.text('.check[aria-selected=true]')).toContain('after iteration 3');
  expect(await app.text('.check-values')).toMatch(/^failed.*\[2, 1, 4, 5\]/);

  await app.button('Previous check').click();
  await expect.poll(() => app.text('.check-line')).toBe('variant: () => v.length - i,');
  await app.page.getByRole('listbox', { name: 'Checks' }).press('ArrowUp');
  await expect.poll(() => app.text('.check-values')).toMatch(/^passed.*\[2, 4, 5\]/);
  await app.checks.first().click();
  await expect.poll(() => app.text('.check-values')).toContain('v = [1, 4, 3]');

  await app.source.press('x');
  await app.page.getByText('Changed since this run').waitFor();
  expect(await app.page.locator('.check-values').count()).toBe(0);
});

test('a long timeline is cut, says so, and keeps the failure', async () => {
  const app = await open();
  await app.write(checkedLoop('i < 5000'));
  await app.run();
  expect(await app.text('.timeline .cut')).toContain('cut after 1,000 checks');
  expect(await app.text('.summary')).toBe('5,000 checks');
  expect(await app.page.locator('.check').count()).toBe(1001);
  expect(await app.text('.check.failed')).toContain('i = 5000');
});

test('an endless loop leaves the page usable, and Stop ends it', async () => {
  const app = await open();
  await app.write('console.log("looping");\nwhile (true) {}');
  // Never reach the time limit, however slow the machine.
  await app.page.evaluate(() => {
    const start = window.setTimeout;
    window.setTimeout = (callback, delay) => start(callback, delay >= 10_000 ? 1e9 : delay);
  });
  await app.button('Run').click();
  await expect.poll(() => app.texts('.log')).toEqual(['looping']);
  await app.write('console.log("again");');
  expect(await app.status.innerText()).toBe('Running…');
  expect(app.page.workers()).toHaveLength(2);

  await app.button('Stop').click();
  await expect.poll(() => app.status.innerText()).toBe('Stopped');
  await expect.poll(() => app.page.workers().length).toBe(1);
  expect(await app.run()).toBe('Finished');
  expect(await app.texts('.log')).toEqual(['again']);
});

test('an endless flood of logs and checks is cut, and ends at the time limit', async () => {
  const app = await open();
  await app.write(checkedLoop('console.log(i, "x".repeat(10_000)) === undefined'));
  expect(await app.run()).toContain('time limit');
  expect(await app.page.locator('.log').count()).toBe(500);
  expect((await app.page.locator('.log').first().textContent()).length).toBeLessThan(2100);
  expect(await app.text('.console .cut')).toContain('cut after 500 messages');
  expect(await app.text('.summary')).toBe('over 1,000 checks');
});

test('a run lasts until its timers have fired', async () => {
  const app = await open();
  await app.write(`let n = 0;
const id = setInterval(() => { console.log('tick %d', ++n); if (n === 2) clearInterval(id); }, 20);
clearTimeout(setTimeout(() => console.log('never'), 60_000));
export const value = { big: 1n, set: new Set([1]) };
console.warn(value);`);
  expect(await app.run()).toBe('Finished');
  expect(await app.texts('.log')).toEqual(['{ big: 1n, set: Set { 1 } }', 'tick 1', 'tick 2']);
});

test('whatever ends a program is reported with its line', async () => {
  const app = await open();
  for (const [code, report] of [
    ['type T = 1;\n\nnull.x;', /^Uncaught TypeError: .* line 3$/],
    ['setTimeout(() => {\n  throw new RangeError("late");\n});', /^Uncaught RangeError: late line 2$/],
    ['(async () => { throw new Error("unawaited"); })();', /^Uncaught Error: unawaited line 1$/],
    ['throw 7;', /^Uncaught 7$/],
    ['import pad from "left-pad";\npad();', /Cannot import 'left-pad'/],
  ]) {
    await app.write(code);
    expect(await app.run()).toBe('Ended by an error');
    expect(await app.text('.uncaught')).toMatch(report);
  }
});

test('a program can use the runtime, and a violation that it catches does not end it', async () => {
  const app = await open();
  await app.write(`import { assert } from 'contract.macro';
import { ContractViolation } from 'contract.macro/runtime';
try { assert(Math.PI < 3); } catch (error) { console.log(error instanceof ContractViolation); }`);
  expect(await app.run()).toBe('Finished');
  expect(await app.texts('.log')).toEqual(['true']);
  expect(await app.text('.summary')).toBe('0 passed, 1 failed');
});

test('a program can use all of TypeScript', async () => {
  const app = await open();
  await app.write(`#!/usr/bin/env node
enum Level { Low = 3 }
const twice = (method: () => number) => function (this: Box) { return 2 * method.call(this); };
class Box {
  accessor extra = 1;
  constructor(private level: Level) {}
  @twice size() { return this.level + this.extra; }
}
console.log(new Box(Level.Low).size());`);
  await app.run();
  expect([await app.text('.log'), await app.text('.problems')]).toEqual(['8', '']);
});

test('an observed clause that throws shows its error', async () => {
  const app = await open();
  await app.write(`import { contract } from 'contract.macro';
contract({ mode: 'observe', pre: () => JSON.parse('{'), body: () => 1 });`);
  expect(await app.run()).toBe('Finished');
  expect(await app.text('.violation')).toContain('cause: [SyntaxError');
});

test('a program has no page, and cannot fetch', async () => {
  const app = await open();
  const requests = [];
  app.server.on('request', ({ url }) => requests.push(url));
  await app.write(`console.log(typeof document, typeof localStorage, typeof postMessage);
await fetch('${app.page.url()}index.html?from-program').catch(() => console.log('refused'));`);
  await app.run();
  expect(await app.texts('.log')).toEqual(['undefined undefined undefined', 'refused']);
  expect(requests.join()).not.toContain('from-program');
});

test('markup in code, output, values and errors stays text', async () => {
  const markup = '<i id=markup>text</i>';
  const app = await open();
  const expectText = async (...selectors) => {
    for (const selector of selectors) expect(await app.text(selector), selector).toContain(markup);
    expect(await app.page.locator('#markup').count()).toBe(0);
  };
  await app.write(`import { assert } from 'contract.macro';
const html = '${markup}';
console.log(html);
assert(html !== '${markup}', html);`);
  await app.run();
  await expectText('.source', '.expansion', '.log', '.headline', '.note', '.check .values', '.check-values');

  await app.write(`throw new Error('${markup}');`);
  await app.run();
  await expectText('.uncaught');

  await app.write(
    `import { contract } from 'contract.macro';\ncontract({ '${markup}': () => true, body: () => 1 });`,
  );
  await expectText('.problems');
});
