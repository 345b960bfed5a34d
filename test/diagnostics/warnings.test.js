import fs from 'node:fs';
import path from 'node:path';
import { transform } from 'contract.macro/transform';
import { describe, expect, test } from 'vitest';
import { packageRoot } from '../support/babel.js';
import { blocksOf } from '../support/cases.js';

const IMPORT = "import { contract, assert, old, current, unchanged } from 'contract.macro';";
const warningsOf = (code, options) => transform(IMPORT + code, { filename: 'case.ts', ...options }).warnings;
const codesOf = (code, options) => warningsOf(code, options).map((warning) => warning.code);

/** Puts statements in a method, with some names in sight. */
const inMethod = (statements) => `
  import { imported, LIMIT } from './other.js';
  let counter = 0;
  const bump = () => counter++;
  function helper(x) {}
  class Base { inherited() {} }
  class Door extends Base {
    flag = true; hook() {} arrow = () => true; optional?: () => void = () => {};
    isOpen() {} #isShut() {} get isNew() { return true; } static make() {} @computed decorated() {}
    filter(test) {} unhook() { this.hook = null; }
    run(xs, x, n, o, text) { ${statements} }
  }`;
const pre = (condition) => `contract({ pre: () => ${condition} });`;
const post = (condition) => `contract({ post: (r) => ${condition} });`;

const SUSPECT = {
  'always-true': [
    ...[
      'xs.map((x) => x > 0)',
      'xs.filter(Boolean)',
      'xs.filter(helper)',
      'xs.map(imported)',
      'xs.map(Number.isInteger)',
      'xs?.filter((x) => x > 0)',
      'xs.flatMap((x) => x.tags)',
      'xs.filter((x) => x > 0).slice(1)',
      'xs.toSorted()',
      'xs.filter(x)',
      'Boolean(xs.filter((x) => x > 0))',
      "text === 'a' || 'b'",
      'n === 1 || n === 2 || 3',
      'Door.make',
      'Object.keys(o)',
      'o.keys()',
      "text.split(',')",
      'n > 0 && xs.map((x) => x > 0)',
      'n === 0 || xs.map((x) => x > 0)',
      '!xs.filter((x) => x < 0)',
      'xs.every((row) => row.map((x) => x > 0))',
      '{ const bad = xs.filter((x) => x < 0); return !bad; }',
      '{ if (!xs.filter((x) => x > 0)) throw new Error(); }',
      "'n > 0'",
      '`${n} > 0`',
      '`${n > 0}`',
      "'n is ' + n",
      "n > 0 || 'must be positive'",
      "n > 0 ? true : 'must be positive'",
      "x && (n > 0 || 'must be positive')",
      "n > 0 || new RangeError('too small')",
      'new Date(text)',
      'typeof n',
      '/^a/',
      '({ ok: n > 0 })',
      'this.isOpen',
      'this.#isShut',
      'this.arrow',
      'this.inherited',
      '!this.isOpen || n > 0',
      '(this.isOpen as any)',
      'helper',
    ].map(pre),
    'function g(rest: readonly number[]) { assert(rest.slice(1)); }',
    "assert('n > 0');",
    'assert(xs.map((x) => x > 0), text);',
    'while (n) { contract.loop({ invariant: () => this.isOpen }); }',
    'class B { static { contract.class(this, { doubleCheck: (self) => self.isValid }); } isValid() {} }',
    'class B { static isReady() {} static go() { assert(this.isReady); } }',
    'class B { constructor() { this.ok = this.ok.bind(this); } ok() {} go() { assert(this.ok); } }',
    'const door = { isOpen() {}, enter() { assert(this.isOpen); } };',
  ],
  'chained-comparison': [
    '0 <= n < 10',
    '0 <= n <= 1',
    '10 > n > 0',
    '0 < n < x < 10',
    '(0 <= n) < 10',
    '((0 <= n) as any) < 10',
    'n === x === o',
    'xs.every((x) => 0 <= x < n)',
    '!(0 <= n < 10)',
  ].map(pre),
  'discarded-answer': [
    '{ xs.includes(x); }',
    '{ o?.has(x); }',
    '{ n ? o.has(x) : imported(x); }',
    '{ xs.every((x) => x.isOk); }',
    '{ xs.every(imported); }',
    '{ /^a/.test(text); }',
    "{ text.startsWith('a'); assert(n); }",
    '{ n > 0 && xs.includes(x); }',
    '{ isFinite(n); }',
    '{ Reflect.has(o, text); }',
    '{ xs.every(Number.isInteger); }',
    '{ xs.some((x) => o.has(x)); }',
    '{ xs.map((x) => x > 0); }',
    '{ xs.forEach((x) => o.has(x)); }',
    '{ for (const x of xs) o.has(x); }',
    'xs.forEach((x) => x > 0)',
  ].map(pre),
  'old-is-same': [
    ...[
      'xs === old(xs)',
      'old(xs) !== current(xs)',
      'imported(xs, old(xs))',
      'xs.equals(old(xs))',
      'imported(this, old(this))',
      'JSON.stringify(old(o)) === JSON.stringify(o)',
      'imported(xs) >= imported(old(xs)) - 1',
      'imported([...old(xs)], [ ...xs ])',
      'n - old(n) < 1',
      '{ const before = old(xs); return before.length === xs.length; }',
      'imported(xs, old(xs) as any)',
    ].map(post),
    'contract({ onThrow: () => imported(o, old(o)) });',
    'for (const item of xs) { contract.loop({ invariant: () => imported(o, old(o)) }); }',
  ],
};

const SOUND = [
  ...[
    'true',
    'xs.map((x) => x > 0).every(Boolean)',
    'xs.filter((x) => x < 0).length === 0',
    'xs.find((x) => x > 0)',
    'xs.map((x) => assert(x > 0))',
    'o.filter(x)',
    'o.options.filter(x)',
    'o.filter(LIMIT)',
    'this.filter((x) => x > 0)',
    'o.matchAll(x, n)',
    'text.slice(1)',
    'text.match(/a/)',
    '`${text}`',
    "n > 0 && 'must be positive'",
    "n > 0 ? 'yes' : ''",
    "text ?? 'none'",
    "!'unreachable'",
    'new URL(text)',
    "typeof n === 'number'",
    'this.isOpen()',
    'this.isNew && this.flag && this.unknown',
    'this.hook',
    'this.optional',
    'this.decorated',
    'this.make',
    'this.isOpen && this.isOpen()',
    '{ if (this.isOpen) assert(this.isOpen()); }',
    'o.isOpen',
    'xs.every(function () { return this.isOpen; }, o)',
    '0 <= n && n < 10',
    'n > 0 === x > 0',
    'n > 0 === o',
    '(n > 0) <= (x > 0)',
    '(n === x) === o',
    'n === null === o',
    '{ imported(x); }',
    '{ xs.every(validate); }',
    '{ const seen = []; xs.every((x) => seen.push(x)); return seen.length; }',
    '{ const isFine = (x) => assert(x > 0); xs.every(isFine); }',
    '{ xs.forEach((x) => imported(x)); }',
    '{ xs.every((x) => assert(o.has(x))); }',
    '{ xs.includes(x) || imported(); }',
    '{ expect(xs).to.includes(x); }',
    '{ o.should.equals(x); }',
    '{ let last; xs.some((x) => { last = x; return x > 0; }); return last; }',
    '{ return xs.includes(x); }',
  ].map(pre),
  ...[
    'r === old(n) + n',
    '{ const before = old(xs); return r === before; }',
    'r >= old(n) && r <= n',
    'counter === old(counter)',
    'LIMIT === old(LIMIT)',
    'o.items === old(o.items)',
    'imported(xs, old([...xs]))',
    'imported(r, old(xs))',
    'imported(xs) === old(imported(xs))',
    'unchanged(xs)',
  ].map(post),
  post('current(n) <= old(n)') + 'n--;',
  'while (n) { contract.loop({ variant: () => xs.filter((x) => x > 0).length }); }',
  'contract({ pre: () => n > 0, body() { xs.includes(x); return 0 < n < 10; } });',
];

describe.each(Object.entries(SUSPECT))('%s', (code, cases) => {
  test.each(cases)('warns once of %s', (statements) => expect(codesOf(inMethod(statements))).toEqual([code]));
});

test.each(SOUND)('says nothing of %s', (statements) => expect(codesOf(inMethod(statements))).toEqual([]));

test.each([
  [pre('xs.map((x) => x > 0)'), 'Use `every`'],
  [pre('0 <= n + 1 < (x ?? 10)'), 'Write `0 <= n + 1 && n + 1 < (x ?? 10)`.'],
  ["assert('n > 0');", 'Remove the quotes: `n > 0`.'],
  ["assert('unreachable');", '`assert(false, message)`'],
  [pre('this.isOpen'), 'Call it: `this.isOpen()`.'],
  [pre('helper'), 'Call it: `helper(…)`.'],
  [pre('{ xs.includes(x); }'), 'Write `assert(xs.includes(x))`.'],
  [pre('{ xs.map((x) => x > 0); }'), 'Write `assert(xs.every((x) => x > 0))`.'],
  [post('imported(xs, old(xs))'), '`unchanged(xs)`'],
  [post('imported(xs) === imported(old(xs))'), '`old(imported(xs))`'],
])('the fix of %s', (statements, fix) => {
  expect(warningsOf(inMethod(statements))[0].fix).toContain(fix);
});

test('a warning is the same with checks off', () => {
  const code = inMethod(pre('0 <= n < 10'));
  expect(warningsOf(code)).toHaveLength(1);
  expect(warningsOf(code, { envName: 'production' })).toEqual(warningsOf(code));
});

test('a long choice and a constant that names itself come to an end', () => {
  expect(codesOf(`assert(${"n ? 'a' : ".repeat(60)}true);`)).toEqual(['always-true']);
  expect(codesOf(inMethod(post('{ const a = current(a); return imported(a, old(xs)); }')))).toEqual([]);
});

describe('a comment', () => {
  test.each([
    "\n// contract-macro-ignore\nassert('a');",
    "\r\n// contract-macro-ignore always-true\r\nassert('a');",
    "\n/* contract-macro-ignore mutator-call, always-true -- on purpose */\nassert('a');",
    "\n// contract-macro-disable-next-line\nassert('a');",
    "\n// contract-macro-ignore: it is meant\nassert('a');",
    "assert('a'); // contract-macro-ignore",
    "\n// contract-macro-ignore\nassert(\n  'a',\n);",
    'assert(xs.pop()); // contract-macro-ignore mutator-call',
  ])('silences %j', (code) => expect(codesOf(code)).toEqual([]));

  test.each([
    "\n// contract-macro-ignore mutator-call\nassert('a');",
    "\n// contract-macro-ignore\n\nassert('a');",
    "assert('a'); // contract-macro-ignore\nassert('b');",
    "assert('a');\n// contract-macro-ignore",
  ])('does not reach %j', (code) => expect(codesOf(code)).toEqual(['always-true']));

  test('silences no error', () => {
    expect(() => codesOf('assert(n++); // contract-macro-ignore')).toThrow('side-effect');
  });
});

describe('sound checks draw no warning:', () => {
  const filesIn = (folder, pattern) =>
    fs.readdirSync(path.join(packageRoot, folder), { withFileTypes: true }).flatMap((entry) => {
      const file = path.join(folder, entry.name);
      if (entry.isDirectory())
        return /^(node_modules|dist|\..*)$/.test(entry.name) ? [] : filesIn(file, pattern);
      return pattern.test(file) ? [file] : [];
    });
  const textOf = (file) => fs.readFileSync(path.join(packageRoot, file), 'utf8');
  const listed = (code, filename) =>
    transform(code, { filename, mode: 'off' }).warnings.map(({ message }) => message);

  test('the examples', () => {
    const files = filesIn('examples', /\.[jt]sx?$/).filter((file) =>
      textOf(file).includes("from 'contract.macro'"),
    );
    expect(files.length).toBeGreaterThan(15);
    expect(files.flatMap((file) => listed(textOf(file), file))).toEqual([]);
  });

  test('the manual', () => {
    const samples = ['README.md', ...filesIn('docs', /\.md$/)]
      .flatMap((page) => blocksOf(textOf(page).replace(/^````[^]*?^````$/gm, '')))
      .filter(
        ({ language, info, code }) =>
          /^[jt]s$/.test(language) && !/file=|expansion/.test(info) && !code.includes('// error:'),
      );
    expect(samples.length).toBeGreaterThan(15);
    const withImport = (code) => (code.includes("'contract.macro'") ? code : IMPORT + code);
    expect(samples.flatMap(({ code, name }) => listed(withImport(code), name))).toEqual([]);
  });
});
