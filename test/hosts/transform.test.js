import { describe, expect, test } from 'vitest';
import { formatWarning, transform } from '../../src/hosts/transform/index.ts';
import { fileOf, transformModule } from '../../src/hosts/bundlers/module.ts';

const project = { root: '/app', envName: 'development', options: {} };
const checked = "import { assert } from 'contract.macro';\nassert(n > 0);\n";
const compile = (code, id) => transformModule(code, id, project);

describe('is left alone', () => {
  test.each([
    'const broken = ;',
    "import { ContractViolation } from 'contract.macro/runtime'; const broken = ;",
    "const name = 'contract.macro'; const broken = ;",
    "const key = Symbol.for('contract.macro'); const broken = ;",
  ])('without being parsed: %s', (code) => {
    expect(compile(code, '/app/a.ts')).toBeUndefined();
  });

  test('a file whose only import of the macro is in a comment or a string', () => {
    expect(compile(`// ${checked}`, '/app/a.ts')).toBeUndefined();
    expect(compile(`export default ${JSON.stringify(checked)}`, '/app/a.ts')).toBeUndefined();
  });

  test('a declaration file, whose constants have no value', () => {
    const code = "import type { Options } from 'contract.macro';\nexport const options: Options;";
    expect(compile(code, '/app/a.d.ts')).toBeUndefined();
    expect(() => compile(code, '/app/a.ts')).toThrow('Missing initializer');
  });

  test.each(['a.ts?raw', 'a.js?import&url', 'A.vue?raw', 'a.md', 'a.json', 'a.js/b.css'])('%s', (id) => {
    expect(compile(`<script>${checked}</script>`, `/app/${id}`)).toBeUndefined();
  });
});

test.each([
  'import{assert}from"contract.macro";assert(n > 0)',
  "import { assert } from /* why */ 'contract.macro'; assert(n > 0)",
  "import { assert } from // why\n'contract.macro'; assert(n > 0)",
  "const { assert } = require(\n  'contract.macro'\n); assert(n > 0)",
])('finds the import in %j', (code) => {
  expect(compile(code, '/app/a.js').code).toContain('contract.macro/runtime');
});

test.each([
  ['/app/src/a.ts?v=1a2b&t=3', 'src/a.ts'],
  ['/app/src/a.ts?worker_file&type=module', 'src/a.ts'],
  ['/app/src/a.ts?vue&type=script&src=true&lang.ts', 'src/a.ts'],
  ['/app/index.html?html-proxy&index=0.js', 'index.html'],
  ['/app/C#/why?/a.svelte.ts', 'C#/why?/a.svelte.ts'],
  ['\0/app/virtual.js', 'virtual.js'],
])('%j is the file %s', (id, file) => {
  expect(compile(checked, id).code).toContain(` ${file}:2:8`);
});

test.each([
  ['C:/app/src/a.ts?v=1', 'C:/app/src/a.ts'],
  ['C:\\app\\src\\a.tsx?v=1', 'C:\\app\\src\\a.tsx'],
  ['\\\\?\\C:\\app\\a.ts', 'C:\\app\\a.ts'],
])('takes the Windows path %s', (id, file) => {
  expect(fileOf(id)).toBe(file);
  expect(compile(`${checked}let typed: number;`, id).map.sources).toEqual([file.replaceAll('\\', '/')]);
});

test.each([
  ['a.js', 'const view = <p>{n}</p>;'],
  ['a.jsx', 'const view = <></>;'],
  ['a.tsx', 'const view = <List<string> of={n as never} />;'],
  ['a.ts', 'const cast = <T>n;'],
  ['a.mts', 'await using file = open() satisfies File;'],
  ['a.cts', 'export = n;'],
  ['a.mjs', "import data from './a.json' with { type: 'json' };"],
  ['a.ts', 'export @sealed class A { @logged accessor x = 1; }'],
  ['a.ts', '@Injectable() export class A { constructor(@Inject(B) private b: B) {} }'],
  ['a.ts', 'export @d class A { constructor(@Inject(B) b: B) {} }'],
  ['a.ts', '@a().b export class A { m(@c d) {} }'],
  ['a.ts', "import type { Money } from './types'; const Money = 1;"],
  ['a.ts', "import { Money } from './types'; export function Money() {}"],
  ['a.ts', "import { type Money } from './types'; export class Other {} let Money;"],
  [
    'a.js',
    'function f(x: ?number, y?: {| z: string |}): void %checks { return !x; } opaque type Id = string;',
  ],
  ['a.jsx', 'const view = <p>{(n: any)}</p>;'],
  ['a.js', "export Button from './button';"],
  ['a.js', 'import(/* @vite-ignore */ name);'],
])('keeps the syntax of %s: %s', (file, code) => {
  const squeeze = (text) => text.replace(/\s/g, '');
  expect(squeeze(compile(checked + code, `/app/${file}`).code)).toContain(squeeze(code));
});

test('CommonJS stays CommonJS, and sloppy', () => {
  const code = "const { assert } = require('contract.macro');\nwith (Math) assert(n > PI);\nreturn;";
  const output = compile(code, '/app/a.cjs').code;
  expect(output).toMatch(/require\(["']contract\.macro\/runtime/);
  expect(output).not.toMatch(/\bimport\b|use strict/);
});

test('a syntax error has its place, past a decorator that only one grammar takes', () => {
  const code = `${checked}class A { m(@a b) {} }\nconst broken = ;`;
  expect(() => compile(code, '/app/a.ts')).toThrow(
    expect.objectContaining({ loc: expect.objectContaining({ file: '/app/a.ts', line: 4, column: 15 }) }),
  );
});

test.each(['vite', 'rollup', 'rolldown', 'esbuild', 'webpack', 'rspack'])(
  'the %s plugin rejects a wrong option as it is made',
  async (name) => {
    const { default: contracts } = await import(`../../src/hosts/bundlers/${name}.ts`);
    expect(() => contracts({ mesages: 'source' })).toThrow(/`mesages`.*messages/);
  },
);

test('Flow’s types may stand in a clause, and its pragma makes `f<T>(x)` a call', () => {
  const code = "// @flow\nimport { assert } from 'contract.macro';\nassert(is<string>((n: any)));";
  expect(compile(code, '/app/a.js').code).toContain('= is<string>(');
});

test.each([
  ['a.js', 'let a; let a;'],
  ['a.mjs', 'with (a) {}'],
  ['a.ts', 'a + b = c;'],
])('%s: what no tool takes is still refused: %s', (file, code) => {
  expect(() => compile(checked + code, `/app/${file}`)).toThrow(/\(3:\d+\)\n\n/);
});

describe('contract.macro/transform', () => {
  test('gives code, a map and warnings, and names the file from the root', () => {
    const { code, map, warnings } = transform(checked, { filename: '/app/src/a.ts', root: '/app' });
    expect(code).toContain(' src/a.ts:2:8');
    expect(map).toMatchObject({ version: 3, sources: ['/app/src/a.ts'], sourcesContent: [checked] });
    expect(warnings).toEqual([]);
  });

  test('gives a file with no contracts back as it is', () => {
    const code = '\uFEFFconst broken = ;';
    expect(transform(code, { filename: 'a.js' })).toEqual({ code, map: null, warnings: [] });
  });

  test('takes the environment and the options', () => {
    const settings = { filename: 'src/a.js', envName: 'production' };
    expect(transform(checked, settings).code.trim()).toBe('');
    expect(
      transform(checked, { ...settings, overrides: [{ files: 'src/**', mode: 'enforce' }] }).code,
    ).toContain('n > 0');
  });

  test('gives warnings as plain data, with checks off too', () => {
    const { warnings } = transform(checked.replace('n > 0', '0 < n < 9'), { filename: 'a.js', mode: 'off' });
    expect(JSON.parse(JSON.stringify(warnings))).toMatchObject([
      {
        code: 'chained-comparison',
        loc: { file: 'a.js', line: 2, column: 7 },
        message: expect.stringContaining('a.js:2:8'),
      },
    ]);
    expect(formatWarning(warnings[0])).toMatch(/^a\.js:2:8: warning: .*\[chained-comparison\]\n[^]*\nFix: /);
  });

  test.each([
    [[checked], '`filename`'],
    [[checked, { filename: 'a.js', root: 1 }], '`root`'],
    [['', { filename: 'a.js', mesages: 'source' }], /`mesages`.*messages/],
    [[Buffer.from(checked), { filename: 'a.js' }], 'as a string'],
  ])('rejects wrong arguments (%#)', (args, message) => {
    expect(() => transform(...args)).toThrow(message);
  });
});
