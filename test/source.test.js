import { describe, expect, test } from 'vitest';
import { transform } from '../src/hosts/transform/transform.ts';
import { relativePath } from '../src/paths.ts';
import { babel, resolveTool } from './support/babel.js';
import {
  compile,
  doors,
  importFile,
  load,
  MACRO_IMPORT,
  newFolder,
  thrownBy,
  write,
} from './support/project.js';

describe.each(Object.keys(doors))('source as people save it, through the %s', (door) => {
  const lines = [
    MACRO_IMPORT,
    'export function größe(数) {',
    '  contract({',
    "    pre: () => 数 !== '😀' &&",
    '      数 > 0,',
    '  });',
    '}',
  ];
  const violationOf = async (code, settings) => {
    const { größe } = await load(code, { door, ...settings });
    return thrownBy(() => größe(0));
  };

  test.each([
    ['LF', lines.join('\n'), 4],
    ['CRLF', lines.join('\r\n'), 4],
    ['CR', lines.join('\r'), 4],
    ['a BOM', '\uFEFF' + lines.join('\n'), 4],
    ['a shebang', '#!/usr/bin/env node\n' + lines.join('\n'), 5],
    ['a directive', "'use client';\n" + lines.join('\n'), 5],
  ])('%s', async (_, code, line) => {
    const { condition, location, functionName, values } = await violationOf(code);
    expect({ condition, location, functionName, values }).toEqual({
      condition: "数 !== '😀' &&\n      数 > 0",
      location: { file: 'case.js', line, column: 16 },
      functionName: 'größe',
      values: { 数: 0 },
    });
  });

  test('a BOM is not a column, and a tab is one', async () => {
    const code = `${MACRO_IMPORT}export const größe = (x) =>\tassert(x);`;
    expect((await violationOf('\uFEFF' + code)).location.column).toBe(code.lastIndexOf('x') + 1);
  });

  test.each([false, true])(
    'casts and parentheses (createParenthesizedExpressions: %s)',
    async (createParenthesizedExpressions) => {
      const code = `${MACRO_IMPORT} export const größe = (x: number) => ((contract)(({ pre: (() => ((x as number) satisfies number) > (<number>0)), body: (() => x) })) as number);`;
      const violation = await violationOf(code, {
        name: 'a.ts',
        parserOpts: { createParenthesizedExpressions },
      });
      expect([violation.condition, violation.values]).toEqual([
        '((x as number) satisfies number) > (<number>0)',
        { x: 0 },
      ]);
    },
  );

  test('JSX, in the body and in a clause', async () => {
    const code = `/** @jsx h */ ${MACRO_IMPORT} const h = (tag) => tag;
      export const größe = (X) => contract({ body: () => <X />, post: (R) => <R></R> !== 0 });`;
    const violation = await violationOf(code, {
      name: 'a.jsx',
      presets: [[resolveTool('@babel/preset-react'), { runtime: 'classic', development: false }]],
    });
    expect(violation.condition).toBe('<R></R> !== 0');
  });

  test('text stays text, in a condition and in a file name', async () => {
    const condition = 'x === "\\"" + \'`${a}*/ | %7C\u2028\' + `<!--<\\/script>${x}` + "</script>"';
    const name = 'a \'"`${b}` | 100% <script>.js';
    const folder = newFolder();
    const { code } = compile(`${MACRO_IMPORT} export const f = (x) => assert(${condition});`, {
      door,
      folder,
      name,
    });
    const { f } = await importFile(write(folder, 'out.js', code));
    expect(thrownBy(() => f(0))).toMatchObject({ condition, location: { file: name } });
    expect(code.match(/<\/script>/g)).toHaveLength(1);
  });
});

test('a file name is relative to the root, on Windows too', () => {
  expect(relativePath('c:\\work\\app', 'C:\\work\\app\\src\\a.ts')).toBe('src/a.ts');
  expect(relativePath('/work/app', '/work/app-lib/a.ts')).toBe('../app-lib/a.ts');
  expect(relativePath('/work/app', 'src/a.ts')).toBe('src/a.ts');
});

test('a tree with no source text gets its conditions printed', async () => {
  const ast = babel.types.removePropertiesDeep(
    babel.parseSync(`${MACRO_IMPORT} export const f = (x) => assert(x>0);`, { configFile: false }),
  );
  const folder = newFolder();
  const { code } = babel.transformFromAstSync(ast, undefined, {
    cwd: folder,
    configFile: false,
    plugins: [doors.plugin({})],
  });
  const { f } = await importFile(write(folder, 'out.js', code));
  expect(thrownBy(() => f(0)).condition).toBe('x > 0');
});

describe('nesting', () => {
  const nested = (depth) =>
    `${MACRO_IMPORT} export const f = (x) => ${'contract({ post: (r) => r > 0, body: () => '.repeat(depth)}x${' })'.repeat(depth)};`;

  test('works up to the limit', async () => {
    const { f } = await load(nested(64));
    expect([f(1), thrownBy(() => f(0)).kind]).toEqual([1, 'post']);
  });

  test('is a clear error in a bundler even where Babel runs out of stack', () => {
    const source = { filename: '/app/a.js', root: '/app', envName: 'test', options: {} };
    for (const depth of [300, 5000])
      expect(thrownBy(() => transform(nested(depth), source)).code).toBe('too-deep');
  });

  test.each(Object.keys(doors))('is a clear error beyond it, through the %s', (door) => {
    expect(thrownBy(() => compile(nested(65), { door }))).toMatchObject({
      code: 'too-deep',
      reason: expect.stringContaining('64'),
    });
  });
});

test('the output grows linearly with the contracts of a file', () => {
  const sizeOf = (count) =>
    compile(
      `${MACRO_IMPORT} function all(x) { ${'contract({ pre: () => ok(x), body() { x.n++; }, post: () => old(x.n) < x.n });\n'.repeat(count)} }`,
      { compact: false },
    ).code.length;
  expect(sizeOf(2000) / sizeOf(200)).toBeLessThan(11);
});
