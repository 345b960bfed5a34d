import { describe, expect, test } from 'vitest';
import { resolveSettings } from '../src/options.ts';
import { compile, doors, MACRO_IMPORT, thrownBy } from './support/project.js';

describe.each(Object.keys(doors))('a wrong option, through the %s', (door) => {
  test.each([
    [{ modes: 'off' }, 'unknown option `modes`. Did you mean `mode`?'],
    [{ mode: 'enforced' }, 'Did you mean `enforce`?'],
    [{ mode: false }, 'Did you mean `off`?'],
    [{ mode: null }, '`mode` must be one of'],
    [{ mode: { invariant: 'off' } }, '`mode.invariant`. Did you mean `doubleCheck`?'],
    [{ messages: 'value' }, 'Did you mean `values`?'],
    [{ invariantOnEntry: 'no' }, '`invariantOnEntry` must be true or false, not "no"'],
    [{ env: { production: { mod: 'off' } } }, '`env.production.mod`. Did you mean `mode`?'],
    [{ env: [] }, '`env` must be an object, not a list'],
    [{ overrides: { files: 'a' } }, '`overrides` must be a list, not an object'],
    [{ overrides: [{ mode: 'off' }] }, '`overrides[0].files` must be a glob'],
    [{ overrides: [{ files: [/a/] }] }, '`overrides[0].files[0]` must be a glob'],
    [{ debug: -1 }, '`debug` must be true, a level'],
    [{ versions: 'pro' }, '`versions` must be a list'],
    [{ when: true }, '`when` must be an expression in a string'],
    [{ when: 'a; b' }, '`when` must be one JavaScript expression'],
    [{ when: 'super.on' }, '`when` must be one JavaScript expression'],
    [{ when: 'yield' }, '`when` must be one JavaScript expression'],
    [{ untrack: 'solidjs' }, 'Did you mean `solid`?'],
    [{ untrack: true }, "`untrack` must be one of 'vue', 'mobx'"],
    [{ untrack: ['vue', false] }, '`untrack[1]` must be one of'],
    [{ untrack: { from: './signals.js' } }, '`untrack.name` must be the name of an export, not undefined'],
    [{ untrack: { from: './signals.js', name: 'a b' } }, '`untrack.name` must be the name of an export'],
    [{ untrack: { name: 'untrack' } }, '`untrack.from` must be the module to import from'],
    [{ untrack: { form: 'a', name: 'b' } }, '`untrack.form`. Did you mean `from`?'],
    [{ count: 'yes' }, '`count` must be true or false'],
    [{ toString: 1 }, 'unknown option `toString`'],
  ])('%j', (options, text) => {
    const error = thrownBy(() => compile(`${MACRO_IMPORT} assert(true);`, { door, options }));
    expect(error.code).toBe('invalid-option');
    expect(error.message).toContain(text);
  });
});

describe.each(Object.keys(doors))('a compile error, through the %s', (door) => {
  const errorOf = (code) => thrownBy(() => compile(`${MACRO_IMPORT}\n${code}`, { door, name: 'src/a.js' }));

  test('has its place, a frame and the fix', () => {
    const error = errorOf('function f(x) {\n\tcontract({ requires: () => x > 0 });\n}');
    expect(error.loc).toEqual({ file: 'src/a.js', line: 3, column: 12 });
    expect(error.message.slice(error.message.indexOf('Unknown')).split('\n')).toEqual([
      'Unknown key `requires`. [unknown-key]',
      '  at src/a.js:3:13',
      '',
      `  1 | ${MACRO_IMPORT}`,
      '  2 | function f(x) {',
      '> 3 | \tcontract({ requires: () => x > 0 });',
      '    | \t           ^^^^^^^^',
      '  4 | }',
      '',
      'Fix: Did you mean `pre`? Valid here: pre, post, doubleCheck, onThrow, onYield, body, async, mode, invariantOnEntry.',
    ]);
  });

  test.each([
    ['contract({ pre: x > 0, body() {} });', '`pre: () => x > 0`'],
    ['contract({ pre: isValid, body() {} });', '`pre: () => isValid(…)`'],
    ['contract({ post: isValid, body() {} });', '`post: (result) => isValid(result)`'],
    ['contract({ double_check() {}, body() {} });', '`doubleCheck`'],
    ['contract({ invariant() {}, body() {} });', '`doubleCheck`'],
    ['contract({ body: (x) => x });', '`(x) => contract({'],
    ['contract({ body() {}, post: () => old(this.items).length });', '`old(this.items.length)`'],
  ])('shows the rewrite of %s', (code, fix) => {
    expect(errorOf(code).fix).toContain(fix);
  });

  test('lists the other errors of the file', () => {
    expect(errorOf('old(a);\nassert(b++);').all.map(({ code, loc }) => [code, loc.line])).toEqual([
      ['misplaced-old', 2],
      ['side-effect', 3],
    ]);
  });

  test('keeps control characters inert, and a long line short', () => {
    const { message } = errorOf(`/* \u001b[2J */ ${'0;'.repeat(5000)} contract({ '\u001b[31m': 1 });`);
    expect(message).not.toContain('\u001b');
    expect(message.length).toBeLessThan(1000);
  });
});

test.each([
  ['src/', 'src/deep/a.ts', true],
  ['src/', 'lib/a.ts', false],
  ['/my (app)/src/**', 'src/a.ts', true],
  ['/my (app)/src/**', 'lib/a.ts', false],
  ['/src/**', 'src/a.ts', true],
  ['/*/src/**', 'src/a.ts', true],
  ['/**/legacy/**', 'src/a.ts', false],
  ['!/**/legacy/**', 'src/legacy/a.ts', false],
  ['src/(admin)/**', 'src/(admin)/a.ts', true],
  ['src/(a|b)/**', 'src/b/a.ts', true],
  ['/lib/*.ts', '../lib/a.ts', true],
  ['**/lib/**', '../../lib/a.ts', true],
  ['lib/**', '../lib/a.ts', false],
  ['!/my (app)/src/', 'src/a.ts', false],
])('the glob %s on %s gives %s', (files, file, isMatch) => {
  const { modes } = resolveSettings({ overrides: [{ files, mode: 'off' }] }, 'test', file, '/my (app)');
  expect(modes.pre).toBe(isMatch ? 'off' : 'enforce');
});

describe('a when that reads process.env', () => {
  const options = { when: "process.env.NODE_ENV !== 'production'" };
  const compiled = (code) => compile(`${MACRO_IMPORT}\n${code}\nassert(a);`, { options, name: 'a.js' });

  test.each(['function process() {}', 'export const process = () => {};', 'class process {}'])(
    'is refused beside %s',
    (code) => {
      const error = thrownBy(() => compiled(code));
      expect(error.code).toBe('invalid-option');
      expect(error.message).toContain(`a.js:2:${code.indexOf('process') + 1} declares a \`process\``);
    },
  );

  test.each(["import process from 'node:process';", 'const { process } = globalThis;'])(
    'may use %s',
    (code) => {
      expect(compiled(code).code).toContain(`if (${options.when})`);
    },
  );
});
