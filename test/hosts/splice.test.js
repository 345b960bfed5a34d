import fs from 'node:fs';
import path from 'node:path';
import * as babel from '@babel/core';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { transformSync } from 'esbuild';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { compile as compileProgram } from '../../src/compile.ts';
import { transform } from '../../src/hosts/transform/index.ts';
import { inputOf } from '../../src/hosts/transform/input.ts';
import { parseSource } from '../../src/hosts/transform/parse.ts';
import { transform as transformFile, transformForReading } from '../../src/hosts/transform/transform.ts';
import { programs } from '../properties/programs/program.js';
import { check, timeout } from '../properties/support/check.js';
import { blocksOf, withImport } from '../support/cases.js';
import { expectSameAsBabel, meaningOf } from './support/same-meaning.js';

/* The bundlers' output is the user's text with changes spliced in. It must mean what the Babel plugin's does. */

const IMPORT = "import { contract, assert, old } from 'contract.macro';";
const MODES = [{ mode: 'enforce' }, { mode: 'off' }, { mode: 'observe', when: 'globalThis.on', trace: true }];

beforeAll(() => void vi.spyOn(console, 'warn').mockImplementation(() => {}));

function compiles(code, name, options) {
  try {
    return Boolean(transform(code, { ...options, filename: name }));
  } catch (error) {
    if (error.name === 'MacroError') return false;
    throw error;
  }
}

/** The same program with CRLF, a comment on each line and no semicolon at a line's end, as far as it stays the same. */
function roughened(code, name) {
  const meaning = meaningOf(code, name);
  const keepsMeaning = (text) => {
    try {
      return meaningOf(text, name) === meaning;
    } catch {
      return false;
    }
  };
  const steps = [
    (text) => text.replace(/;$(?!\s*[[(`*/+-])/gm, ''),
    (text) => text.replaceAll('\n', ' // note\n'),
    (text) => text.replaceAll('\n', '\r\n'),
  ];
  return steps.reduce((text, step) => (keepsMeaning(step(text)) ? step(text) : text), code);
}

/** Splicing takes a parsed node that is still in the output for unchanged text, and would lose a check put into it. */
function expectNodesUnchanged(code, filename, options) {
  const ast = parseSource(code, filename);
  const snapshot = () =>
    JSON.stringify(ast.program, (key, value) =>
      /^loc$|Comments$/.test(key) ? undefined : typeof value === 'bigint' ? String(value) : value,
    );
  const written = snapshot();
  compileProgram(inputOf(ast, code, { filename, root: '/' }), options, 'development');
  expect(snapshot()).toBe(written);
}

describe('means what the Babel plugin’s output does', () => {
  const fixtures = path.join(import.meta.dirname, '../fixtures');
  const pages = fs.readdirSync(fixtures, { recursive: true }).filter((file) => /[\\/].*\.md$/.test(file));

  test.each(pages.filter((page) => !page.startsWith('errors')))('%s', (page) => {
    const blocks = blocksOf(fs.readFileSync(path.join(fixtures, page), 'utf8'))
      .filter(({ language }) => /^[jt]sx?$/.test(language))
      .map((block) => ({ ...block, code: withImport(block.code) }))
      .filter(({ code }) => !/\/\/ error: /.test(code));
    expect(blocks).not.toHaveLength(0);
    for (const { code, name, options } of blocks) {
      const { envName, ...own } = options;
      const texts = [roughened(code, name), code];
      MODES.forEach((mode, index) => {
        const [text, settings] = [texts[index >> 1], { ...own, ...mode }];
        if (!compiles(text, name, { ...settings, envName })) return;
        expectSameAsBabel(text, name, settings);
        expectNodesUnchanged(text, name, settings);
      });
    }
  });

  const samples = path.join(import.meta.dirname, '../neighbours/samples');
  test.each(fs.readdirSync(samples).filter((name) => !name.includes('macro')))('samples/%s', (name) => {
    const code = fs.readFileSync(path.join(samples, name), 'utf8');
    for (const mode of MODES) expectSameAsBabel(code, name, mode);
  });

  test('generated programs', { timeout }, async () => {
    const { cases } = await check('spliced', programs, 25, (program) => {
      const [code, name] = [program.print('contract'), program.isModule ? 'a.mjs' : 'a.js'];
      for (const mode of MODES) {
        expectSameAsBabel(code, name, mode);
        expectNodesUnchanged(code, name, mode);
      }
    });
    expect(cases).toBeGreaterThanOrEqual(25);
  });

  test.each([
    ['a removed statement ended the one before', 'let a = b\nassert(a)\n;[a].map(f)'],
    ['a removed import ended the one before', "let a = b\nimport {} from 'contract.macro'\n(a)"],
    ['a directive with no semicolon', "function f(x) { 'use strict'\ncontract({ pre: () => x })\n;(x)() }"],
    ['a string that would become a directive', "function f(x) { assert(x); 'use strict'; }"],
    ['a field before a removed block', 'class A { a = b\nstatic { contract.class(this) } *[c]() {} }'],
    ['a field named like a modifier', 'class A { async\nstatic { contract.class(this) } m() {} }'],
    ['an `if` with no braces', 'if (a) assert(b); else if (c) assert(d)\nelse e\nassert(f)'],
    ['an open `if` before a check', 'if (a) b\nassert(c);\n`d`'],
    ['a label and a `case`', 'x: assert(a); switch (a) { case 1: case 2: assert(b); default: }'],
    ['`in` in the head of a loop', 'for (let f = () => contract({ body: () => a in b }); ; ) break;'],
    ['an object for an arrow’s body', 'f(() => (contract({ pre: () => a, body: () => ({\n}) })), 1);'],
    [
      'a value on the line after `return`',
      'function f() { return contract({ pre: () => a, body: () =>\n[\n1] }); }',
    ],
    ['a sequence over two lines', 'function f() { contract({ post: (r) => r > 0 }); return a,\nb }'],
    ['a comment that ends a body', 'const y = contract({ body() { return 1 // one\n} }); z()'],
    ['a comment that ends a clause', 'function f() { contract({ pre() { assert(a); // why\n} }); z() }'],
    ['a template over two lines', 'function f() { contract({ post: (r) => r !== `\n  a` }); return `\n b` }'],
    ['text like a placeholder', "function f() { contract({ onThrow: () => a !== '\0' }); g('\0@0\0@') }"],
    [
      'an empty body',
      'function f() { contract({ post: () => a }) } class A { static { contract.class(this) } m() {} }',
    ],
    ['a function that is hoisted', 'function f(g) { contract({ onThrow: () => a }); g()\nfunction g() {}\n}'],
    [
      'decorators around `export`',
      '@a export class A { static { contract.class(this) } } export @b class B { static { contract.class(this) } }',
    ],
    ['a namespace', 'namespace N { export const f = (x: number) => { assert(x) }\nassert(f) }'],
  ])('%s', (_, code) => {
    for (const mode of MODES) expectSameAsBabel(`${IMPORT}\n${code}`, 'a.ts', mode);
  });
});

describe('a cast that is printed anew keeps its parentheses', () => {
  test.each([
    ['<number>(a + b) * 2', 6],
    ['!<boolean>(a || b)', false],
    ['-<number>(a - b as number)', 1],
    ['((a as number)++, a)', 2],
    ['--(b satisfies number)', 1],
    ['((<number>a)++, a)', 2],
    ['((<number>a) = 5, a)', 5],
    ['([(<number>a) = 5] = [], a)', 5],
  ])('%s', (expression, expected) => {
    const code = `${IMPORT} let a = 1, b = 2; found(contract({ pre: () => a > 0, body: () => ${expression} }));`;
    for (const mode of ['enforce', 'off']) {
      const place = { filename: '/a.ts', root: '/', envName: 'development' };
      const spliced = transform(code, { ...place, mode }).code;
      for (const output of [spliced, transformForReading(code, { ...place, options: { mode } })]) {
        const found = vi.fn();
        const script = transformSync(output, { loader: 'ts', format: 'cjs' }).code;
        new Function('require', 'found', script)(() => ({}), found);
        expect(found, output).toHaveBeenCalledExactlyOnceWith(expected);
      }
    }
  });
});

test('istanbul counts the user’s branches and no others, given the hints', () => {
  const source = `${IMPORT}
    function sign(n) {
      contract({ pre: () => Number.isFinite(n), onThrow: () => n === 0, doubleCheck: () => n !== 13 });
      if (n < 0) return -1;
      return 1;
    }
    sign(1);`;
  const place = { filename: '/a.js', root: '/', envName: 'development' };
  const { code } = transformFile(source, { ...place, options: {}, coverageHints: true });
  const counted = babel.transformSync(code, {
    filename: 'a.js',
    configFile: false,
    plugins: [['istanbul', { coverageVariable: 'hinted' }]],
  }).code;
  new Function('require', transformSync(counted, { format: 'cjs' }).code)(() => ({}));
  const [{ b: branches, s: statements }] = Object.values(globalThis.hinted);
  expect(Object.values(branches)).toEqual([[0, 1]]);
  expect(Object.values(statements).filter((runs) => !runs)).toHaveLength(1);
});

describe('the user’s text', () => {
  const lines = [
    '#!/usr/bin/env node',
    '/** @jsxImportSource preact */',
    "'use client'",
    IMPORT,
    '',
    '/** Halves. */',
    'export function half( n:number ) {',
    '\tcontract({',
    '\t\tpre: () => isEven(n),',
    '\t\tpost: (result) => result < n,',
    '\t\tonThrow: () => n < 0,',
    '\t})',
    '\t// Never negative.',
    '\tif (n<0)   { throw new RangeError( "no" ) } // really',
    '\tconst table = [ 1, 0,',
    '\t                0, 1 ];',
    '\treturn pick( table,',
    '\t             /* @__PURE__ */ divide(n, 2) );',
    '}',
    'const   untouched = <p>  a  </p> // as written',
  ];
  const compile = (options, lineBreak = '\n') =>
    transform(lines.join(lineBreak), { filename: 'a.tsx', count: false, ...options });

  test.each(['\n', '\r\n', '\r'])('stays as written and on its lines, with %j', (lineBreak) => {
    const output = compile({}, lineBreak).code.split(lineBreak);
    expect(output).toHaveLength(lines.length);
    for (const index of [0, 1, 5, 6, 12, 13, 14, 15, 18, 19]) expect(output[index]).toBe(lines[index]);
    expect(output[16]).toContain('pick( table,');
    expect(output[17]).toContain('             /* @__PURE__ */ divide(n, 2) )');
  });

  test('keeps its line where a statement is printed anew', () => {
    const code = `${IMPORT} function sign(n) {\ncontract({ doubleCheck: () => a, post: () => b });\n// Below.\nif (below(n)) return -1;\nreturn above(n);\n}`;
    expect(transform(code, { filename: 'a.js', count: false }).code.split('\n').slice(2)).toEqual([
      '// Below.',
      expect.stringMatching(/^ ?if \(below\(n\)\)/),
      expect.stringContaining('above(n)'),
      '}',
    ]);
  });

  test('is all that is left with checks off', () => {
    const output = compile({ mode: 'off' }).code.split('\n');
    const isOurs = (index) => index === 3 || (index >= 7 && index <= 11);
    const expected = lines.map((line, index) => (isOurs(index) ? '' : line)).with(2, "'use client';");
    expect(output.map((line) => line.trimEnd())).toEqual(expected);
  });

  test('keeps an annotation with its statement, and a pragma at the top', () => {
    const { code } = transform(
      `// @ts-nocheck\nimport a from 'a';\n${IMPORT}\n/* @__NO_SIDE_EFFECTS__ */\nfunction f() { contract({ pre: () => a() }); }`,
      { filename: 'a.js', count: false },
    );
    expect(code).toMatch(/^\/\/ @ts-nocheck\nimport .*runtime.*\nvar __busy;\n.*NO_SIDE.*\nfunction f/);
  });

  test.each(['\n', '\r\n'])('and each check are mapped to their places, with %j', (lineBreak) => {
    const { code, map } = compile({}, lineBreak);
    const originOf = (text) => {
      const before = code.slice(0, code.indexOf(text)).split(lineBreak);
      const place = { line: before.length, column: before.at(-1).length };
      const { line, column } = originalPositionFor(new TraceMap(map), place);
      return lines[line - 1].slice(column);
    };
    for (const text of ['isEven(n)', 'new RangeError', 'divide(', 'untouched', '0, 1 ]'])
      expect(originOf(text).slice(0, text.length)).toBe(text);
    expect(originOf('__fail("post')).toBe('result < n,');
    expect(map.sources).toEqual(['a.tsx']);
  });
});
