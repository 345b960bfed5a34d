import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import contracts from 'contract.macro/eslint';
import { transform } from 'contract.macro/transform';
import svelteParser from 'svelte-eslint-parser';
import { parser } from 'typescript-eslint';
import { describe, expect, test } from 'vitest';
import vueParser from 'vue-eslint-parser';
import { packageRoot } from '../support/babel.js';
import { blocksOf, withImport } from '../support/cases.js';
import { load, runtime } from '../support/project.js';
import { applied, lint, markedBy, rulesOf } from './lint.js';

const IMPORT = "import { contract, assert } from 'contract.macro';\n";
const MISSPELT = 'function f(x) { contract({ requires: () => x > 0 }); }';

test('an error has its place, its fix and its page', () => {
  const code = IMPORT + MISSPELT;
  const [message, ...others] = lint(code);
  expect(others).toEqual([]);
  expect(message).toMatchObject({ ruleId: 'contract/unknown-key', severity: 2, line: 2 });
  expect(markedBy(message, code)).toBe('requires');
  expect(message.message).toMatch(
    /^Unknown key `requires`\. Fix: Did you mean `pre`\?.*docs\/errors\.md#unknown-key/,
  );
});

test('all errors and warnings of a file are shown at once, and a comment silences a warning', () => {
  const code = `${IMPORT}assert(n++);\nassert('a');\nassert('b'); // contract-macro-ignore\n${MISSPELT}`;
  expect(lint(code).map(({ line, severity }) => [line, severity])).toEqual([
    [2, 2],
    [3, 1],
    [5, 2],
  ]);
});

test("each error of the manual's page is reported under its code", () => {
  const page = fs.readFileSync(path.join(packageRoot, 'docs/errors.md'), 'utf8');
  const samples = blocksOf(page).filter(({ code }) => code.includes('// error:'));
  expect(samples.length).toBeGreaterThan(25);
  for (const { code, name } of samples)
    expect(rulesOf(lint(withImport(code), name, { parser })), code).toEqual([/error: (\S+)/.exec(code)[1]]);
});

test.each([
  ['import', contracts],
  ['require', createRequire(import.meta.url)('contract.macro/eslint')],
])(
  'by %s, each rule is recommended, and links to a heading of the installed manual',
  (_, { rules, configs }) => {
    for (const [name, { meta }] of Object.entries(rules)) {
      const url = new URL(meta.docs.url);
      expect(fs.readFileSync(url, 'utf8')).toMatch(new RegExp(`^#+ ${url.hash.slice(1)}$`, 'im'));
      expect(configs.recommended.rules).toHaveProperty([`contract/${name}`]);
    }
  },
);

test('a file that does not import the macro gets no listener', () => {
  const sourceCode = { text: MISSPELT, ast: { type: 'Program' } };
  for (const rule of Object.values(contracts.rules)) expect(rule.create({ sourceCode })).toEqual({});
  expect(lint(MISSPELT)).toEqual([]);
});

test.each([
  ['a byte-order mark', `\uFEFF${IMPORT.trim()} ${MISSPELT}`],
  ['CRLF', `${IMPORT}\n\n${MISSPELT}`.replaceAll('\n', '\r\n')],
  ['astral characters', `${IMPORT}'😀😀'; ${MISSPELT}`],
  ['JSX', `${IMPORT}<p>it's</p>; ${MISSPELT}`],
])('places and edits are right after %s', (_, code) => {
  const [message] = lint(code, 'case.jsx', { parserOptions: { ecmaFeatures: { jsx: true } } });
  expect(markedBy(message, code)).toBe('requires');
  expect(applied(code, message)).toBe(code.replace('requires', 'pre'));
});

test("the user's code is not read as a template of ESLint's", () => {
  expect(lint(`${IMPORT}contract({ pre: s === '{{ fix }}', body() {} });`)[0].message).toContain(
    "'{{ fix }}'",
  );
});

test('a file that only the compiler cannot parse is reported', () => {
  const messages = lint(`${IMPORT}const a = /x/gg;`, 'case.ts', { parser });
  expect(messages).toMatchObject([{ ruleId: 'contract/syntax', line: 2 }]);
  expect(messages[0].message).toMatch(
    /^The compiler cannot parse this: Duplicate regular expression flag\. Fix/,
  );
});

describe.each([
  ['case.vue', vueParser, 'setup', '<template><p>{{ half(2) }}</p></template>'],
  ['case.svelte', svelteParser, 'module', '<p>{half(2)}</p>'],
])('%s', (filename, componentParser, attribute, markup) => {
  const options = { parser: componentParser, parserOptions: { parser } };
  const half =
    'function half(n: number): number { contract({ pre: n > 0, post: (r) => r < n }); return n / 2; }';

  test('suggestions apply in the script, and the result compiles and checks', async () => {
    let code = `${markup}\n<script lang="ts">\n${IMPORT}export ${half}\n</script>\n`;
    const messages = lint(code, filename, options);
    expect(rulesOf(messages)).toEqual(['not-a-function', 'missing-annotation']);
    expect(messages.map((message) => markedBy(message, code))).toEqual(['n > 0', 'r']);
    for (const message of messages.toReversed()) code = applied(code, message);
    expect(lint(code, filename, options)).toEqual([]);

    const [, script] = /<script.*>([^]*)<\/script>/.exec(transform(code, { filename, envName: 'test' }).code);
    const module = await load(script, { name: 'case.ts' });
    expect(module.half(2)).toBe(1);
    expect(() => module.half(0)).toThrow(runtime.ContractViolation);
  });

  test('one script may use the import of the other', () => {
    const code = `<script>\n${IMPORT}</script>\n<script ${attribute}>\n${MISSPELT}\n</script>\n${markup}`;
    expect(lint(code, filename, options)).toMatchObject([{ ruleId: 'contract/unknown-key', line: 5 }]);
  });
});

describe('annotations, with no type checker', () => {
  const lintTs = (code) => lint(IMPORT + code, 'case.ts', { parser });
  const returning = (type, annotation) => `
    import type { Imported, Other } from './other.js';
    type Id = string; interface User { name: string } type Tree = Tree[] | number;
    function f<T>(): ${type} { contract({ post: (r: ${annotation}) => ok(r) }); }`;

  test.each([
    ['number', 'string'],
    ['number | undefined', 'number'],
    ['User | null', 'User'],
    ['string[]', 'Array<number>'],
    ['Id', 'number'],
    ['User', 'string'],
    ['string', "'a' | 'b'"],
    ['boolean', 'true'],
    ['void', 'number'],
    ['Map<string, number>', 'Set<string>'],
    ['number', 'Promise<number>'],
  ])('%s does not fit %s', (type, annotation) => {
    const code = returning(type, annotation);
    const messages = lintTs(code);
    expect(rulesOf(messages)).toEqual(['wrong-annotation']);
    expect(applied(IMPORT + code, messages[0])).toBe(IMPORT + returning(type, type));
  });

  test.each([
    ['number', 'unknown'],
    ['number', 'string | number'],
    ['any', 'string'],
    ["'a' | 'b'", 'Id'],
    ['boolean', 'true | false'],
    ['[number, number]', 'readonly number[]'],
    ['string', '{ length: number }'],
    ['Imported', 'Other'],
    ['Imported', 'string'],
    ['T', 'T'],
    ['Tree', 'Tree'],
    ['void', 'undefined'],
    ['Promise<number>', 'Promise<number>'],
  ])('%s may fit %s', (type, annotation) => expect(lintTs(returning(type, annotation))).toEqual([]));

  test.each([
    ['function f(): number { contract({ post: r => ok(r) }); }', '(r: number) =>'],
    ['async function f(): Promise<string[]> { contract({ post: ([a]) => ok(a) }); }', '([a]: string[]) =>'],
    ['function* f(): Generator<number, string> { contract({ onYield: (n) => ok(n) }); }', '(n: number)'],
    ['function* f(): Generator<number, string> { contract({ post(r) { ok(r); } }); }', 'post(r: string)'],
    ['function f(x): x is string { contract({ post: (r) => ok(r) }); }', '(r: boolean)'],
    ['function f(): Promise<1> { contract({ async: false, post: (p) => ok(p) }); }', '(p: Promise<1>)'],
    ['class A { m(): this { contract({ post: (r) => ok(r) }); } }', '(r: this)'],
    ['const f: () => number = () => { contract({ post: (r = 0) => ok(r) }); };', '(r: number = 0)'],
  ])('offers the missing one in %s', (code, expected) => {
    const messages = lintTs(code);
    expect(messages).toMatchObject([{ ruleId: 'contract/missing-annotation', severity: 1 }]);
    const mended = applied(IMPORT + code, messages[0]);
    expect(mended).toContain(expected);
    expect(lint(mended, 'case.ts', { parser })).toEqual([]);
  });

  test.each([
    'const f = (): number => contract({ body: () => 1, post: (r) => r > 0 });',
    'function f(): number { contract<number>({ post: (r) => r > 0 }); }',
    'function f() { contract({ post: (r) => ok(r) }); }',
    'function f(): number | undefined { contract({ post: (r?: number) => r !== 0 }); }',
    'function f(): number | undefined { contract({ post: (r: number = 1) => r > 0 }); }',
    'const f: () => void = () => { contract({ post: (r: number) => r > 0 }); return 1; };',
    'const f: <T>(x: T) => T[] = (x) => { contract({ post: (r) => ok(r) }); };',
    'class A { m(): this { contract({ post(r) { ok(r); } }); } }',
    'contract.interface<Counter>({ next(): void { contract({ post: (r: number) => r > 0 }); } });',
  ])('says nothing of %s', (code) => expect(lintTs(code)).toEqual([]));
});

test.each([
  [0, (first, second) => first !== second],
  [1, (first, second) => first === second],
])('suggestion %i of promise-result gives code that runs', async (choice, isExpected) => {
  const code = `${IMPORT}const cached = Promise.resolve(1);
    export class Store { static load(): Promise<number> { contract({ post: (r) => r !== undefined }); return cached; } }`;
  const [message] = lint(code, 'case.ts', { parser });
  const { Store } = await load(applied(code, message, choice), { name: 'case.ts' });
  expect(isExpected(Store.load(), Store.load())).toBe(true);
  expect(await Store.load()).toBe(1);
});
