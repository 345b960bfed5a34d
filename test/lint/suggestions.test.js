// Each case has one mistake. Its suggestion must leave nothing to report, and give code that checks what was meant.
import { expect, test } from 'vitest';
import { transform } from 'contract.macro/transform';
import { importFile, newFolder, runtime, write } from '../support/project.js';
import { applied, lint, rulesOf } from './lint.js';

const IMPORT = "import { contract } from 'contract.macro';\n";
const WITH_ALL = "import { contract, assert, old, current } from 'contract.macro';\n";
const header = (clauses, body = 'return x;') => `export function f(x) { contract({ ${clauses} }); ${body} }`;
const asserting = (args) => `export function f(x) { assert(${args}); }`;
const marked = (clause) =>
  `class A { static { contract.class(this, { ${clause} }); } constructor(n) { this.n = n; } }
   export const f = (x) => new A(x);`;
const SORTS = 'x.sort();';

// The rule, the code, an argument that must pass and one that must fail, and which suggestion to take.
const CASES = [
  ['unknown-key', header('requires: () => x > 0'), 1, 0],
  ['unknown-key', header("'ensures'(r) { return r > 0; }"), 1, 0],
  [
    'unknown-macro',
    'export function f(x) { for (;;) { contract.lop({ pre: () => x > 0 }); return; } }',
    1,
    0,
  ],
  ['not-a-literal', header("mode: 'on', pre: () => x > 0"), 1, 0],
  ['not-a-function', header('pre: x > 0'), 1, 0],
  ['not-a-function', header('pre: [() => x < 9, (x > 0)]'), 1, 0],
  ['not-a-function', header('post: result > 0'), 1, 0],
  ['not-a-function', header('pre: x.ok'), { ok: true }, { ok: false }],
  ['not-a-function', header('post: Number.isInteger'), 1, 0.5],
  ['not-a-function', 'const post = (r) => r > 0;' + header('post'), 1, 0],
  ['not-a-function', 'export async function f(x) { contract({ pre: (await x) > 0 }); }', 1, 0],
  ['not-a-function', 'export const f = (x) => contract({ body: { x }, post: (r) => r.x > 0 });', 1, 0],
  ['clause-parameters', header('pre: x => x > 0'), 1, 0],
  ['clause-parameters', header('pre: (x,) => x > 0'), 1, 0],
  ['clause-parameters', header('post: (r, x) => r + x > 0'), 1, 0],
  ['ambiguous-parameter', header('post: () => x > 0', 'x--;'), 1, 0],
  ['ambiguous-parameter', header('post: () => x > 0', 'x--;'), 2, 1, 1],
  ['ambiguous-parameter', header('post: () => x.length > 0', 'x = [];'), [1], []],
  ['ambiguous-parameter', header('post: () => ({ x }).x > 0', 'x--;'), 1, 0],
  ['ambiguous-parameter', header('post: (r) => x.includes(r)', 'x = [...x]; return 1;'), [1], [2]],
  [
    'old-reference',
    WITH_ALL + header('post: () => old(x).items.length > 0', 'x.items.pop();'),
    { items: [1] },
    { items: [] },
  ],
  ['misplaced-current', WITH_ALL + header('pre: () => current(x) > 0'), 1, 0],
  ['this-in-class', marked('doubleCheck: (it) => this.n > 0'), 1, 0],
  ['this-in-class', marked('doubleCheck() { return this.n > 0; }'), 1, 0],
  ['async-clause', header('pre: async () => x > 0'), 1, 0],
  ['side-effect', header('pre: () => (x = 1)'), 1, 0],
  ['checks-nothing', header('pre() { x > 0; }'), 1, 0],
  ['checks-nothing', header('pre() { x.forEach((n) => n > 0); }'), [1, 2], [1, 0]],
  ['checks-nothing', header('pre: () => [x < 9, x === 1 || x === 10]'), 1, 10],
  ['checks-nothing', header('pre: () => (x > 0, x < 9)'), 1, 0],
  ['checks-nothing', WITH_ALL + asserting('() => x > 0'), 1, 0],
  ['checks-nothing', WITH_ALL + asserting("'too small', x > 0"), 1, 0],
  ['mutator-call', header('pre: () => x.sort()[0] > 0'), Object.freeze([2, 1]), [1, 0]],
  ['always-true', header('pre: () => x.map((n) => n > 0)'), [1, 2], [1, 0]],
  ['always-true', header('pre: () => x.filter((n) => n > 0)'), [0, 1], [0]],
  ['always-true', WITH_ALL + asserting("'x > 0 && x < 9'"), 1, 0],
  [
    'always-true',
    'export const f = (x) => ({ isOpen: () => x, go() { contract({ pre: () => this.isOn }); }, isOn() { return x; } }).go();',
    true,
    false,
  ],
  ['always-true', header("pre: () => x === 'a' || 'b'"), 'b', 'c'],
  ['checks-nothing', header("pre() { x.length > 0 && x['forEach']((n) => n > 0); }"), [1], [0]],
  [
    'old-is-same',
    WITH_ALL + header('post() { const was = old(x); return was[0] === x[0]; }', SORTS),
    [1, 2],
    [2, 1],
  ],
  ['chained-comparison', header('pre: () => 0 <= x < 10'), 9, 10],
  ['chained-comparison', header('pre: () => 0 < x < 5 < 6 === true'), 1, 5],
  ['discarded-answer', header('pre() { x.includes(1); }'), [1], [2]],
  ['discarded-answer', header('pre: () => x.forEach((n) => n > 0)'), [1, 2], [1, 0]],
  [
    'discarded-answer',
    "import * as c from 'contract.macro'; export function f(x) { c.contract({ pre() { x.includes(1); } }); }",
    [1],
    [2],
  ],
  [
    'discarded-answer',
    "import contract from 'contract.macro';" + header('pre() { x.includes(1); }'),
    [1],
    [2],
  ],
  [
    'discarded-answer',
    "import contract, {} from 'contract.macro';" + header('pre() { x.includes(1); }'),
    [1],
    [2],
  ],
  [
    'discarded-answer',
    "import { contract, assert as sure } from 'contract.macro';" + header('pre() { x.includes(1); }'),
    [1],
    [2],
  ],
  ['old-is-same', WITH_ALL + header('post: () => x === old(x)', SORTS), [1, 2], [2, 1]],
  [
    'old-is-same',
    WITH_ALL +
      "import { isDeepStrictEqual } from 'node:util';" +
      header('post: () => isDeepStrictEqual(x, old(x))', SORTS),
    [1, 2],
    [2, 1],
  ],
  [
    'old-is-same',
    WITH_ALL + header('post: () => JSON.stringify(old(x)) !== JSON.stringify(x)', SORTS),
    [2, 1],
    [1, 2],
  ],
  ['old-is-same', WITH_ALL + header('post: () => String(old(x)) === String(x)', SORTS), [1, 2], [2, 1]],
].map(([rule, code, good, bad, choice]) => ({ rule, code, good, bad, choice }));

test.each(CASES)('$rule: $code', async ({ rule, code, good, bad, choice }) => {
  const source = code.includes("'contract.macro'") ? code : IMPORT + code;
  const messages = lint(source);
  expect(rulesOf(messages)).toEqual([rule]);

  const mended = applied(source, messages[0], choice);
  expect(lint(mended)).toEqual([]);
  const { f } = await importFile(
    write(newFolder(), 'case.js', transform(mended, { filename: 'case.js', envName: 'test' }).code),
  );
  await f(good);
  await expect(async () => f(bad)).rejects.toBeInstanceOf(runtime.ContractViolation);
});

test.each([
  [header('banana: () => x > 0'), 'Valid here'],
  [header('pre: () => x > 0, requires: () => x < 9'), 'Did you mean `pre`?'],
  [header("pre: 'x > 0'"), 'Write the condition as code'],
  [header('doubleCheck: true'), 'Remove the key'],
  [header('pre: x.isStrict && (() => x.n > 0)'), 'Make the choice inside one clause'],
  [header('pre: (y) => y > 0'), 'Remove it'],
  ['contract.requires(x > 0);', '`contract({ pre: () => … })`'],
  ['contract.invariant(x > 0);', '`contract.class(this, { doubleCheck'],
  [WITH_ALL + header('post: (r) => old(x).items[r] > 0'), '`old([...x.items])`'],
  [WITH_ALL + header('post: (r) => old(x).includes(r)'), '`old([...x])`'],
  ['class A { get n() { contract({ pre: async () => await ready }); return 1; } }', 'cannot wait'],
  ["import assert from 'node:assert';" + header('pre() { x.includes(1); }'), '`assert(x.includes(1))`'],
])('gives advice, but no edit that might be wrong, for %s', (code, advice) => {
  const [{ message, suggestions }] = lint(code.includes("'contract.macro'") ? code : IMPORT + code);
  expect(message).toContain(advice);
  expect(suggestions).toBeUndefined();
});

test('a macro that a suggestion needs is added to a require', () => {
  const code =
    "const { contract } = require('contract.macro');\nfunction f(x) { contract({ post: () => x > 0 }); x--; }";
  expect(applied(code, lint(code, 'case.cjs')[0])).toBe(
    code.replace('{ contract }', '{ contract, old }').replace('x > 0', 'old(x) > 0'),
  );
});
