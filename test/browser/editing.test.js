import { expect, test } from 'vitest';
import { exampleFile, usePlayground } from './playground.js';

const open = usePlayground();

const HALF = `import { contract } from 'contract.macro';
function half(n: number) {
  contract({ pre: () => n % 2 === 0 });
  return n / 2;
}
`;

test('it opens on the first example, expanded, and asks its own folder for everything', async () => {
  const requests = [];
  const app = await open({ before: (page) => page.context().on('response', (it) => requests.push(it)) });
  expect(await app.sourceText()).toBe(exampleFile('first-contract'));
  expect(await app.outputText()).toContain('if (!(price > 0))');
  await app.run();
  expect(requests.length).toBeGreaterThan(3);
  const fromElsewhere = (it) => !it.url().startsWith(app.page.url()) && !it.url().startsWith('blob:');
  expect(requests.filter((it) => fromElsewhere(it) || !it.ok()).map((it) => it.url())).toEqual([]);
});

test('the output follows the typing, and both sides are highlighted', async () => {
  const app = await open();
  await app.write(HALF);
  await app.source.press('ControlOrMeta+End');
  await app.source.pressSequentially('half(424242);');
  await expect.poll(() => app.output.innerText()).toContain('half(424242);');
  for (const editor of [app.source, app.output]) {
    const colourOf = (text) =>
      editor.getByText(text, { exact: true }).evaluate((element) => getComputedStyle(element).color);
    expect(await colourOf('function')).not.toBe(await colourOf('424242'));
  }
});

test("generated lines are marked apart from the user's", async () => {
  const app = await open();
  await app.write(HALF);
  expect(await app.texts('.expansion .cm-line:not(.generated)')).toEqual([
    'function half(n: number) {',
    'return n / 2;',
    '}',
  ]);
  expect(await app.text('.expansion .generated')).toMatch(
    /contract\.macro\/runtime[^]*if \(!\(n % 2 === 0\)\)/,
  );
});

test('what a failure reports is folded away until asked for', async () => {
  const app = await open();
  await app.write(HALF);
  const site = 'playground.ts:3';
  expect(await app.output.innerText()).not.toContain(site);
  expect(await app.outputText()).toContain(site);
  await app.page.getByRole('checkbox', { name: 'Failure details' }).check();
  await expect.poll(() => app.output.innerText()).toContain(site);
});

test('pointing at a clause lights what it became, and the other way round', async () => {
  const app = await open();
  await app.pointAt(app.source, 'price > 0');
  await expect.poll(() => app.text('.lit-code')).toContain('if (!(price > 0))');
  expect(await app.text('.lit-code')).not.toContain('percent');

  await app.pointAt(app.output, '__result <= price');
  await expect.poll(() => app.text('.lit-clause')).toBe('post: (result: number) => result <= price');

  await app.pointAt(app.source, '25% off');
  await expect.poll(() => app.text('.expansion .lit-line')).toContain('25% off');

  await app.page.mouse.move(0, 0);
  await expect.poll(() => app.page.locator('.lit-code, .lit-clause, .lit-line').count()).toBe(0);
});

test('a compile error is underlined, with its fix, and the last good output stays, dimmed', async () => {
  const app = await open();
  const colours = () =>
    app.output
      .locator('span')
      .evaluateAll((all) => new Set(all.map((it) => getComputedStyle(it).color)).size);
  await app.write(HALF);
  const good = await app.outputText();

  await app.write(HALF.replace('pre:', 'requires:'));
  expect(await app.text('.cm-lintRange-error')).toBe('requires');
  expect(await app.text('.problems')).toContain('unknown-key');
  const fix = await app.text('.problems .fix');
  expect(fix).toMatch(/\bpre\b/);
  await app.pointAt(app.source, 'requires');
  await expect.poll(async () => (await app.text('.cm-tooltip-lint')).replaceAll('`', '')).toContain(fix);
  expect(await app.outputText()).toBe(good);
  expect(await colours()).toBe(1);
  expect(await app.run()).toMatch(/^Not run/);

  await app.button('line 3').click();
  await expect.poll(() => app.cursorLine()).toBe('3');

  await app.write(HALF);
  expect(await app.page.locator('.cm-lintRange-error, .problems').count()).toBe(0);
  expect(await colours()).toBeGreaterThan(3);
});

test('a warning is underlined and listed in any mode, and the code still runs', async () => {
  const app = await open();
  const chained = HALF.replace('n % 2 === 0', '0 < n < 9');
  await app.write(chained);
  for (const environment of ['production', 'development']) {
    await app.environment(environment);
    expect(await app.text('.cm-lintRange-warning')).toBe('0 < n < 9');
    expect(await app.text('.warnings')).toMatch(/^Warning: .*0 < n && n < 9.*line 3 chained-comparison$/);
  }
  expect(await app.page.locator('.stale, .cm-lintRange-error').count()).toBe(0);
  expect(await app.run()).toBe('Finished');
  await app.button('line 3').click();
  await expect.poll(() => app.cursorLine()).toBe('3');

  for (const text of [`${chained}oops oops`, HALF]) {
    await app.write(text);
    expect(await app.page.locator('.warnings, .cm-lintRange-warning').count()).toBe(0);
  }
});

test("a class's failures are folded too, and its doubleCheck leads to its code", async () => {
  const app = await open();
  await app.choose('Example', 'A class');
  await expect.poll(() => app.output.innerText()).toContain('__failAt(…)');
  await app.pointAt(app.source, 'self.max');
  await expect.poll(() => app.text('.lit-code')).toContain('__self.max');
});

test('every compile error of the file is underlined', async () => {
  const app = await open();
  await app.write(`${HALF.replace('pre:', 'requires:')}function f() { contract({ ensures: () => true }); }`);
  expect(await app.texts('.cm-lintRange-error')).toEqual(['requires', 'ensures']);
});

test('a syntax error is shown in its place, without a stack or a file name', async () => {
  const app = await open();
  await app.write('const a = 1;\nconst b = a oops;');
  expect(await app.text('.cm-lintRange-error')).toBe('a');
  expect(await app.text('.problems')).toBe('Missing semicolon. line 2');
});

test('the editor works before the compiler has loaded, which then takes the latest text', async () => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const before = (page) =>
    page.context().route('**/worker-*.js', (route) => held.then(() => route.continue()));
  const app = await open({ before, compiled: false });
  await app.source.press('ControlOrMeta+End');
  await app.source.pressSequentially('early;');
  expect(await app.source.innerText()).toContain('early;');
  expect(await app.text('.expansion .empty')).toBe('Loading the compiler…');
  release();
  await app.compiled();
  expect(await app.outputText()).toContain('early;');
  expect(app.page.workers()).toHaveLength(1);
});

test('a compiler that fails to load is reported, and tried again at the next change', async () => {
  const before = (page) => page.context().route('**/worker-*.js', (route) => route.abort(), { times: 1 });
  const app = await open({ before });
  expect(await app.text('.problems')).toContain('The compiler could not be loaded.');
  await app.write(HALF);
  expect(await app.outputText()).toContain('n % 2 === 0');
});

test('a huge paste is refused with a message, and can be undone', async () => {
  const app = await open();
  await app.write('console.log("a long program");\n'.repeat(60_000));
  expect(await app.text('.problems')).toContain('at most 200,000 characters');
  await app.page.getByText('a reload may lose it').waitFor();
  await app.button('Share').click();
  await app.page.getByText('too long for a link').waitFor();
  await app.source.press('ControlOrMeta+z');
  await expect.poll(() => app.text('.problems')).toBe('');
  expect(await app.sourceText()).toBe(exampleFile('first-contract'));
});

test('a large paste compiles, and typing goes on meanwhile', async () => {
  const app = await open();
  const copies = Array.from({ length: 300 }, (_, n) => HALF.replace(/^.*\n/, '').replace('half', `half${n}`));
  await app.paste(HALF + copies.join(''));
  await app.source.pressSequentially('last;');
  await app.compiled();
  expect(await app.outputText()).toMatch(/function half299[^]*last;/);
});

test('completion writes a contract', async () => {
  const app = await open();
  await app.write('');
  await app.source.pressSequentially('contr');
  await app.page.getByRole('option', { name: /contract\.loop/ }).click();
  await app.page.keyboard.type('0 < 1');
  expect(await app.sourceText()).toBe('contract.loop({\n  invariant: () => 0 < 1,\n});');
});

test.each([
  ['unch', /^unchanged/, 'x', 'unchanged(x)'],
  ['contr', /contract\.batch/, 'x', 'contract.batch(x, () => {\n  \n});'],
  ['asyn', /async: false/, '', 'async: false,'],
])('completion of %s offers %s', async (start, name, typed, text) => {
  const app = await open();
  await app.write('');
  await app.source.pressSequentially(start);
  await app.page.getByRole('option', { name }).click();
  await app.page.keyboard.type(typed);
  expect(await app.sourceText()).toBe(text);
});

test('code too deep to parse gives an error, and the compiler goes on', async () => {
  const app = await open();
  await app.write(`${'('.repeat(20_000)}1${')'.repeat(20_000)}`);
  expect(await app.text('.problems')).toContain('nested too deeply');
  await app.write(HALF);
  expect(await app.text('.problems')).toBe('');
});
