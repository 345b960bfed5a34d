import { expect, test } from 'vitest';
import { exampleFile, usePlayground } from './playground.js';

const open = usePlayground();

const EVERY_KIND = `import { assert, contract } from 'contract.macro';
function f(n: number) {
  contract({ pre: () => n > 0, post: () => n > 0, doubleCheck: () => n > 0 });
  assert(n > 0);
  for (let i = 0; i < n; i++) {
    contract.loop({ variant: () => n - i });
  }
}
f(1);
`;

const bytes = (size) => parseFloat(size) * (size.endsWith('kB') ? 1000 : 1);

test('one click to production makes the checks vanish, and both sizes are shown', async () => {
  const app = await open();
  await app.choose('Example', 'Production elision');
  const [development, production] = (await app.texts('.size')).map(bytes);
  expect(production).toBeGreaterThan(0);
  expect(production * 3).toBeLessThan(development);

  await app.environment('production');
  expect(await app.outputText()).not.toMatch(/contract\.macro|needs a sample|if \(/);
  expect(await app.page.locator('.generated').count()).toBe(0);
  await app.pointAt(app.source, 'needs a sample');
  await app.page.getByText('Nothing is left of this clause').waitFor();
  expect(await app.run()).toBe('Finished');
  expect(await app.texts('.log')).toEqual(['median: 7']);
  expect(await app.text('.timeline .empty')).toContain('No check ran');
});

test('each kind has a mode of its own', async () => {
  const app = await open();
  await app.write(EVERY_KIND);
  await app.environment('production');
  for (const kind of ['pre', 'post', 'doubleCheck', 'loop', 'assert']) {
    await app.choose(kind, 'enforce');
    await app.run();
    const kinds = (await app.texts('.check .kind')).map((name) => name.split('.')[0]);
    expect([...new Set(kinds)]).toEqual([kind]);
    await app.button('Reset').click();
  }
});

test('observe reports the violation and goes on', async () => {
  const app = await open();
  await app.choose('pre', 'observe');
  expect(await app.run()).toBe('Finished');
  expect(await app.text('.violation')).toContain('Observed');
  expect(await app.texts('.log')).toEqual(['25% off 80 is 60', '120% off 80 is -16']);
});

test('invariantOnEntry decides when re-entry is caught, and who is blamed', async () => {
  const app = await open();
  await app.choose('Example', 'Re-entrancy');
  await app.run();
  expect(await app.text('.violation')).toMatch(/on entry.*Blame: the caller/);
  await app.choose('invariantOnEntry', 'false');
  await app.run();
  expect(await app.text('.violation')).toMatch(/on exit.*Blame: the callee/);
  expect(await app.texts('.log')).toEqual(['paid 100', 'paid 100']);
});

test('messages decides how much a violation says', async () => {
  const app = await open();
  await app.choose('messages', 'source');
  await app.run();
  expect(await app.text('.violation')).toContain('percent <= 100');
  expect(await app.text('.violation')).not.toContain('120');
  await app.choose('messages', 'location');
  await app.run();
  expect(await app.text('.violation')).toMatch(/precondition.*Contract: line 7/);
  expect(await app.text('.violation')).not.toContain('percent');
});

test.each([
  ['Babel config', 'contract.macro/babel'],
  ['Vite config', 'contract.macro/vite'],
])('the %s follows the controls, and can be copied', async (name, entry) => {
  const app = await open();
  await app.page.getByRole('tab', { name }).click();
  await app.choose('post', 'observe');
  await app.choose('messages', 'source');
  const config = await app.outputText();
  expect(config).toContain(entry);
  expect(config).toMatch(/mode: { post: 'observe' },\s+messages: 'source',/);
  expect(await app.text('.config')).toContain("post: 'observe'");
});

test('every example is its file in examples/tour, and runs', async () => {
  const examples = [
    ['A first contract', 'first-contract', 'precondition of discount'],
    ['Old values', 'old-values', 'old(cart.length) = 3'],
    ['What must not change', 'unchanged', 'order.lines[1].qty: 10 → 9'],
    ['Async functions', 'async', 'found.length = 3'],
    ['A class', 'class', 'Counter.increment failed on exit'],
    ['Re-entrancy', 're-entrancy', 'Account.withdraw failed on entry'],
    ['Inheritance', 'inheritance', 'euros = -8'],
    ['An interface', 'interface', 'Clever.round'],
    ['A buggy insertion sort', 'insertion-sort', '[2, 1, 4, 5]'],
    ['Two hidden bugs', 'find-a-bug', 'the volume is 10'],
    ['Production elision', 'production', 'median: 7'],
  ];
  const app = await open();
  expect(await app.page.locator('.examples option').allTextContents()).toEqual(
    examples.map(([title]) => title),
  );
  for (const [title, file, result] of examples) {
    await app.choose('Example', title);
    expect(await app.sourceText()).toBe(exampleFile(file));
    await app.run();
    expect(await app.text('.console')).toContain(result);
  }
});
