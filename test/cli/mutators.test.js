import { beforeAll, expect, test } from 'vitest';
import { cli, findings, IMPORT } from './command.js';

const pre = (body) => `contract({ pre: () => ${body} })`;

const MUTATING = [
  ...'sort reverse push pop shift unshift splice fill copyWithin set add delete clear setTime setUTCHours'
    .split(' ')
    .map((method) => pre(`x.${method}(1)`)),
  ...[
    'this.items.sort()',
    'this.#items.pop()',
    'shared.push(1)',
    'globalThis.cache.clear()',
    'x?.rows[0]?.sort?.()',
    "x['sort']()",
    '(x as number[])!.sort()',
    'isSorted(x.reverse())',
    'Object.assign(x, {})',
    'Object.freeze(this)',
    'Reflect.deleteProperty(x, 1)',
    'x.every((row) => row.sort())',
    'x.every(({ cells }) => cells.pop())',
    'assert(x, x.pop())',
    '{ const alias = x; return alias.pop(); }',
    '{ const { rows } = x; return rows.pop(); }',
    '{ for (const row of x) assert(row.pop()); }',
    '(x ?? []).sort()',
    '(x.a ? x.b : []).sort()',
    '{ const list = x.rows || []; return list.pop(); }',
    'Array.prototype.sort.call(x)',
    '[].push.apply(x, [1])',
    'x.every((row, i, all) => all.pop())',
  ].map(pre),
  'contract({ post: (r) => r.sort() })',
  'contract({ post: ({ rows }) => rows.sort() })',
  'contract({ post: () => __result.sort() })',
  'contract({ post: () => old(x.pop()) > 0 })',
  'contract({ post: () => current(x).pop() })',
  'contract({ onThrow: (error) => error.causes.pop() })',
  'contract({ doubleCheck() { return this.items.pop(); } })',
  'assert(x.shift())',
  'while (x) { contract.loop({ invariant: () => x.pop() }); }',
  'while (x) { contract.loop({ variant: () => x.push(1) }); }',
  'class B { static { contract.class(this, { doubleCheck: (self) => self.items.sort() }); } }',
  `contract.interface({ m(y) { ${pre('y.sort()')}; } })`,
];

const HARMLESS = [
  ...[
    '[...x].sort()[0]',
    'x.slice().reverse()[0]',
    'x.map(Number).sort()[0]',
    'x.toSorted()[0]',
    'Array.from(x).sort()[0]',
    'Object.keys(x).sort()[0]',
    'new Set(x).add(1)',
    'Object.assign({}, x).a',
    'x.has(1) && x.get(1)',
    'x.sort !== undefined',
    'sort(x)',
    'x[sort]()',
    'x.reduce((all, item) => all.add(item), new Set()).size',
    '{ const seen = new Set(); for (const item of x) seen.add(item); return seen.size; }',
    '{ const copy = [...x]; copy.sort(); return copy[0]; }',
    '{ const [, ...rest] = x; return rest.pop(); }',
    '{ const x = []; return x.push(1); }',
    '{ let list = x; list = [...list]; return list.pop(); }',
    'Array.prototype.sort.call([...x])',
  ].map(pre),
  'contract({ post: () => old([...x]).sort()[0] })',
  'contract({ pre: () => x, body: () => x.sort() })',
  'x.sort(); assert(x)',
];

const cases = [...MUTATING, ...HARMLESS];
let found;

beforeAll(async () => {
  const files = cases.map((code, index) => [
    `${index}.ts`,
    `${IMPORT}let shared; class A { #items; f(x) { ${code}; } }`,
  ]);
  const { stdout, status } = await cli(Object.fromEntries(files), ['check', '.']);
  expect(status, stdout).toBe(0);
  found = findings(stdout);
});

const findingsIn = (code) =>
  found
    .filter((line) => line.startsWith(`${cases.indexOf(code)}.ts:`))
    .map((line) => line.replace(/^\S+ /, ''));

test.each(MUTATING)('warns once of %s', (code) => expect(findingsIn(code)).toEqual(['warning mutator-call']));
test.each(HARMLESS)('lets %s pass', (code) => expect(findingsIn(code)).toEqual([]));
