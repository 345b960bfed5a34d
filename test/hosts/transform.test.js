import { describe, expect, test } from 'vitest';
import { fileOf, transformModule } from '../../src/hosts/bundlers/module.ts';

const project = { root: '/app', envName: 'development', options: {} };
const checked = "import { assert } from 'contract.macro';\nassert(n > 0);\n";
const compile = (code, id) => transformModule(code, id, project);

describe('is left alone', () => {
  test.each([
    'const broken = ;',
    "import { ContractViolation } from 'contract.macro/runtime'; const broken = ;",
    "const name = 'contract.macro'; const broken = ;",
  ])('without being parsed: %s', (code) => {
    expect(compile(code, '/app/a.ts')).toBeUndefined();
  });

  test('a file whose only import of the macro is in a comment or a string', () => {
    expect(compile(`// ${checked}`, '/app/a.ts')).toBeUndefined();
    expect(compile(`export default ${JSON.stringify(checked)}`, '/app/a.ts')).toBeUndefined();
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
