import { transformSync as esbuild } from 'esbuild';
import ts from 'typescript';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { babel, resolveTool } from '../support/babel.js';
import { compile, doors, MACRO_IMPORT, projectRoot, thrownBy } from '../support/project.js';

/* What Babel's users are told about their code and their set-up. */

const CHECKED = `${MACRO_IMPORT} export function f(x) { contract({ pre: () => x > 0 }); }`;

function warningsOf(run) {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  run();
  return warn.mock.calls.map(([text]) => text);
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

test.each(Object.keys(doors))('the %s prints a warning once, with checks off too', (door) => {
  const settings = { door, name: `${door}.js`, options: { mode: 'off' } };
  const results = [];
  const printed = warningsOf(() =>
    [1, 2].map(() => results.push(compile(CHECKED.replace('x > 0', '0 < x < 9'), settings))),
  );
  expect(printed).toEqual([
    expect.stringMatching(new RegExp(`${door}\\.js:1:\\d+: warning: .*chained-comparison`)),
  ]);
  expect(results[1].metadata.contractWarnings).toMatchObject([{ code: 'chained-comparison' }]);
});

describe('options of babel-plugin-macros', () => {
  const withOptions = (options) =>
    babel.transformSync(CHECKED, {
      cwd: projectRoot,
      filename: 'a.js',
      configFile: false,
      envName: 'production',
      plugins: [[resolveTool('babel-plugin-macros'), options]],
    }).code;

  test.each([
    ['mode', 'enforce'],
    ['env', { production: { mode: 'enforce' } }],
    ['contracts', { mode: 'enforce' }],
    ['contract.macro', { mode: 'enforce' }],
    ['contractMacro', { mode: 'enforce' }],
  ])('that would not be read under `%s` are an error', (key, value) => {
    expect(thrownBy(() => withOptions({ [key]: value }))).toMatchObject({
      code: 'invalid-option',
      message: expect.stringMatching(new RegExp(`\`${key}\`.*\\{ contract: `)),
    });
  });

  test('may hold those of other macros', () => {
    const others = { twin: { preset: 'emotion' }, env: { prefix: 'APP_' } };
    expect(withOptions({ ...others, contract: { mode: 'enforce' } })).toContain('x > 0');
  });
});

test('under babel-loader, an unset NODE_ENV draws a warning, unless the options settle the matter', () => {
  const build = (options) => () =>
    compile(CHECKED, { caller: { name: 'babel-loader' }, options: { envName: 'development', ...options } });
  vi.stubEnv('NODE_ENV', 'development');
  expect(warningsOf(build())).toEqual([]);
  vi.stubEnv('NODE_ENV', undefined);
  expect(warningsOf(build({ mode: 'enforce' }))).toEqual([]);
  expect(warningsOf(build())).toEqual([expect.stringContaining('NODE_ENV=production webpack')]);
});

describe('after another compiler', () => {
  const marked = `${MACRO_IMPORT}\nexport class A {\n  static { contract.class(this); }\n  private sync() {}\n}`;
  const byDefault = CHECKED.replace(MACRO_IMPORT, "import contract from 'contract.macro';");
  const tsc = (code, module, target = 'es2022') =>
    ts.transpileModule(code, {
      compilerOptions: { module, target, inlineSourceMap: true, inlineSources: true },
    }).outputText;

  test.each([
    ['TypeScript’s CommonJS', () => tsc(CHECKED, 'commonjs')],
    ['its default import', () => tsc(byDefault, 'commonjs')],
    ['its lowered static block', () => tsc(marked, 'esnext', 'es2020')],
    ['esbuild’s CommonJS', () => esbuild(CHECKED, { format: 'cjs' }).code],
    ['its lowered static block', () => esbuild(marked, { loader: 'ts', target: 'es2020' }).code],
  ])('the error says so, and names the doors: %s', (_, compiled) => {
    expect(thrownBy(() => compile(compiled()))).toMatchObject({
      code: 'after-compiler',
      message: expect.stringMatching(/TypeScript .*ran first[^]*contract\.macro\/jest/),
    });
  });

  test('a class that has lost `private` draws a warning', () => {
    expect(warningsOf(() => compile(marked, { name: 'a.ts' }))).toEqual([]);
    expect(warningsOf(() => compile(tsc(marked, 'esnext'), { name: 'a.ts' }))).toEqual([
      expect.stringMatching(/a\.ts: .*ran first/),
    ]);
  });
});
