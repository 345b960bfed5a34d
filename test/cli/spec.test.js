import fs from 'node:fs';
import { expect, test } from 'vitest';
import { projectWithTools } from '../hosts/support/project.js';
import { BAD, cli, entriesOf, findings, GOOD, IMPORT, output, specOf } from './command.js';

const read = (file) => fs.readFileSync(new URL(file, import.meta.url), 'utf8');
const texts = (list) => list.map(({ text }) => text);

// Never write spec.json again. A change that fails here breaks stored specs, and needs a version 2.
test('the frozen sample of version 1 still holds', async () => {
  const spec = await specOf({ 'sample.ts': read('version-1/sample.txt') }, '.');
  expect(spec).toMatchObject(JSON.parse(read('version-1/spec.json')));
});

test('the docs name every field and type of the format', async () => {
  const page = read('../../docs/cli.md').split('## The JSON format')[1];
  const words = new Set();
  JSON.stringify(await specOf({ 'sample.ts': read('version-1/sample.txt') }, '.'), (key, value) => {
    if (/^\D/.test(key)) words.add(key);
    if (value?.type && !('rest' in value)) words.add(value.type);
    return value;
  });
  expect(words.size).toBeGreaterThan(70);
  expect([...words].filter((word) => !page.includes(`\`${word}\``))).toEqual([]);
});

test('the bytes depend on neither the folder, the order of the paths nor NODE_ENV', async () => {
  const files = { 'a.js': GOOD, 'b.js': GOOD };
  expect(
    await output(files, ['spec', '--format=json', 'b.js', 'a.js'], { env: { NODE_ENV: 'production' } }),
  ).toBe(await output(files, ['spec', '--format=json', '.']));
});

test('a condition has the name, kind, text and location of its violation', async () => {
  const project = projectWithTools({
    'a.js': `${IMPORT}import { setViolationHandler } from 'contract.macro/runtime';
setViolationHandler((v) => console.log(JSON.stringify([v.functionName, v.kind, v.condition, v.location])));
class A {
  m(x) {
    contract({ pre: [() => ( x > 1 ), () => { assert(x >
      2, 'two'); return x > 3; }], post: (r) => r === old(x) });
    do { contract.loop({ post: () => x > 4 }); } while (x);
    [1].forEach(() => assert(x > 5));
  }
}
new A().m(0);`,
  });
  project.write({ 'out.js': await output(project, ['expand', 'a.js', '--options', '{"mode":"observe"}']) });
  const listed = (await specOf(project, 'a.js')).files[0].contracts
    .flatMap((entry) => entry.methods ?? entry)
    .flatMap(({ name, clauses, condition }) =>
      (clauses ?? [{ kind: 'assert', conditions: [condition] }]).flatMap(({ kind, conditions }) =>
        conditions.map(({ text, location }) => JSON.stringify([name, kind, text, location])),
      ),
    );
  expect(listed).toHaveLength(6);
  expect((await project.run('node', ['out.js'])).split('\n').sort()).toEqual(listed.sort());
});

test('a file with errors is reported and listed as skipped, and one with no contracts is not listed', async () => {
  const { status, stdout, stderr } = await cli({ 'a.js': BAD, 'b.js': GOOD, 'c.js': IMPORT }, [
    'spec',
    '.',
    'gone.js',
    '--format=json',
  ]);
  expect(status).toBe(1);
  expect(findings(stderr)).toEqual(['a.js:3:14 error unknown-key']);
  expect(JSON.parse(stdout)).toMatchObject({
    version: 1,
    files: [{ file: 'b.js' }],
    skipped: ['a.js', 'gone.js'],
  });
});

test('modes follow the environment, the options and the contract itself', async () => {
  const code =
    "function f(x) { contract({ onThrow: () => x, doubleCheck: () => x, pre: () => x, mode: { pre: 'enforce' } }); }";
  const [{ clauses }] = await entriesOf(
    code,
    '--env',
    'production',
    '--options',
    '{"mode":{"post":"observe"}}',
  );
  expect(clauses.map(({ kind, mode }) => `${kind} ${mode}`)).toEqual([
    'pre enforce',
    'doubleCheck off',
    'onThrow observe',
  ]);
});

test('signatures', async () => {
  const entries = (
    await entriesOf(`const c = () => 1;
export default async function* <T extends object>(this: Window, { a }: T = {}, [b]: number[]): AsyncGenerator<T> { contract({}); }
const o = { /** Own. */ m() { contract({}); }, /** Stored. */ p: function () { contract({}); } };
/** First. */ const one = 1, two = () => { contract({}); };
class A {
  constructor(private readonly n: number = 1) { contract({}); }
  get x(): number { contract({}); }
  set x(v) { contract({}); }
  private static async [Symbol.iterator]() { contract({}); }
  /** Field. */ #f = (a?: string) => contract({ body: () => a });
}`)
  ).flatMap((entry) => entry.methods ?? entry);
  expect(entries.map(({ signature, doc }) => [signature.kind, signature.text, doc])).toEqual([
    [
      'function',
      'async *default<T extends object>(this: Window, { a }: T = {}, [b]: number[]): AsyncGenerator<T>',
      null,
    ],
    ['method', 'm()', 'Own.'],
    ['function', 'p()', 'Stored.'],
    ['function', 'two()', null],
    ['constructor', 'A.constructor(private readonly n: number = 1)', null],
    ['get', 'get A.x(): number', null],
    ['set', 'set A.x(v)', null],
    ['method', 'private static async A.[Symbol.iterator]()', null],
    ['field', 'A.#f(a?: string)', 'Field.'],
  ]);
  expect([...entries[0].signature.parameters, ...entries[4].signature.parameters]).toEqual([
    { name: '{ a }', type: 'T', default: '{}', optional: true, rest: false },
    { name: '[b]', type: 'number[]', default: null, optional: false, rest: false },
    { name: 'n', type: 'number', default: '1', optional: true, rest: false },
  ]);
});

test("a block is its function's contract only if it is all of the function", async () => {
  const entries =
    await entriesOf(`function whole(x) { return contract({ body: () => contract({ pre: () => x, body: () => x }) }); }
function part(x) { x++; return contract({ pre: () => x, body: () => x }); }
class A { static { contract({ body() {} }); } field = contract({ body: () => 1 }); }`);
  expect(entries.map(({ type, name }) => `${type} ${name}`)).toEqual([
    'function whole',
    'block whole',
    'block part',
    'block ',
    'block A.field',
  ]);
});

test('bases and interfaces', async () => {
  const entries = await entriesOf(`import Base from './base'; import * as io from './io';
class A extends Base { m() { contract({}); } }
const mixin = (B) => class extends wrap(B) { static { contract.class(this, { implements: [io.Writer] }); } };`);
  expect(entries).toMatchObject([
    {
      name: 'A',
      marked: false,
      extends: { text: 'Base', import: { from: './base', name: 'default' } },
      implements: [],
    },
    {
      name: '<anonymous>',
      marked: true,
      extends: { text: 'wrap(B)', import: null },
      implements: [{ text: 'io.Writer', import: { from: './io', name: 'Writer' } }],
    },
  ]);
});

test('a clause is plain only if its conditions are all that it does', async () => {
  const cases = [
    ['() => x', true, ['x']],
    ['() => { assert(x); assert(y); return z; }', true, ['x', 'y', 'z']],
    ['() => { return assert(x); }', true, ['x']],
    ['() => x.some((y) => { return y; })', true, ['x.some((y) => { return y; })']],
    ['() => { if (x) assert(y); }', false, ['y']],
    ['() => { if (x) return; return y; }', false, ['y']],
    ['() => { return x; assert(y); }', false, ['x', 'y']],
    ['() => { const y = x; return y; }', false, ['y']],
    ['() => { x.forEach((y) => assert(y)); }', false, ['y']],
    ['() => x || assert(y)', false, ['x || assert(y)', 'y']],
    ['() => { validate(x); }', false, []],
    ['() => { contract({ pre: () => assert(x), body() {} }); }', false, []],
  ];
  const [{ clauses }] = await entriesOf(
    `function f(x) { contract({ pre: [${cases.map(([text]) => text)}] }); }`,
  );
  expect(clauses.map(({ text, plain, conditions }) => [text, plain, texts(conditions)])).toEqual(cases);
});

test('each `old` is listed once, from messages too', async () => {
  const [{ clauses }] = await entriesOf(
    'function f(x) { contract({ post: () => assert(old(x.a) < old([...x]).length + old(x.a), old(x.b)) }); }',
  );
  expect(texts(clauses[0].old)).toEqual(['x.a', '[...x]', 'x.b']);
});

test('JSON keeps control characters, as escapes', async () => {
  const message = '\x1b\x9b\u202e\u2028';
  const json = await output({ 'a.js': `${IMPORT}assert(a, '${message}');` }, ['spec', '.', '--format=json']);
  expect(json).toMatch(/^[ -~\n]+$/);
  expect(JSON.parse(json).files[0].contracts[0].condition.message.tree.value).toBe(message);
});
