import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { babel, resolveTool } from './support/babel.js';
import { blocksOf, withImport } from './support/cases.js';
import { compile, doors, load, projectRoot } from './support/project.js';

/* The plugins after ours go by Babel's scopes, whether we have pruned those or had them rebuilt. */

const OFF = { mode: 'off' };
const ES5 = [[resolveTool('@babel/preset-env'), { targets: 'ie 11', modules: false }]];

const placeOf = (nodePath) =>
  nodePath.parentPath ? `${placeOf(nodePath.parentPath)}.${nodePath.listKey ?? ''}${nodePath.key}` : '';

function describeScopes(program) {
  const scopes = [];
  const note = ({ scope }) => void scopes.push(scope);
  const describeBinding = ({ kind, path, references, referenced, referencePaths, constantViolations }) => ({
    kind,
    references,
    referenced,
    place: placeOf(path),
    read: referencePaths.map(placeOf),
    written: constantViolations.map(placeOf),
  });
  const describeScope = ({ bindings }) =>
    Object.fromEntries(Object.entries(bindings).map(([name, binding]) => [name, describeBinding(binding)]));
  // Before any traversal, which would mend the places.
  const top = describeScope(program.scope);
  program.traverse({ Scopable: note });
  return [top, ...scopes.map(describeScope)];
}

function transform(code, name, envName, plugins) {
  return babel.transformSync(code, {
    cwd: projectRoot,
    envName,
    filename: path.join(projectRoot, name),
    babelrc: false,
    configFile: false,
    parserOpts: {
      plugins: [...(/\.tsx?$/.test(name) ? ['typescript'] : []), ...(name.endsWith('x') ? ['jsx'] : [])],
    },
    plugins,
  }).code;
}

/** Compiles with checks off, compares the scopes with fresh ones, and tells whether the program was pruned. */
function expectFreshScopes(code, name, door, { envName, ...options } = {}) {
  let bindings, isPruned;
  const before = () => ({ pre: (file) => void (bindings = file.scope.bindings) });
  const after = () => ({
    visitor: {
      Program(program) {
        isPruned = program.scope.bindings === bindings;
        const left = describeScopes(program);
        program.scope.crawl();
        expect(left).toEqual(describeScopes(program));
      },
    },
  });
  const ours = doors[door]({ ...options, ...OFF });
  expect(transform(code, name, envName, [before, ours, after])).toBe(transform(code, name, envName, [ours]));
  return isPruned;
}

const root = path.join(import.meta.dirname, 'fixtures');
const blocks = fs
  .readdirSync(root, { recursive: true })
  .filter((file) => /[\\/].*\.md$/.test(file))
  .flatMap((file) => blocksOf(fs.readFileSync(path.join(root, file), 'utf8')))
  .filter(({ language, code }) => language !== 'output' && !/\/\/ error: |^\s*@\w/m.test(code));

describe.each(Object.keys(doors))('through the %s', (door) => {
  test(
    'every fixture, with checks off, leaves the scopes that Babel would build',
    { timeout: 300_000 },
    () => {
      const pruned = blocks.filter(({ code, name, options }) =>
        expectFreshScopes(withImport(code), name, door, options),
      );
      expect(pruned.length).toBeGreaterThan(blocks.length / 4);
      expect(pruned.length).toBeLessThan(blocks.length);
    },
  );

  test.each([
    ['a header', 'export function f(x) { /* kept */ contract({ pre: () => x > 0 }); return x; }', true],
    [
      'a loop',
      'for (let i = 0; i < 2; i++) { contract.loop({ variant: () => 2 - i }); assert(i < 2); }',
      true,
    ],
    [
      'a class',
      'class A { static { contract.class(this, { doubleCheck: (a) => a instanceof A }); } m() { A; } }',
      true,
    ],
    ['a dead write', 'let n = 0; contract.debug() && n++; export { n };', false],
    ['a block', 'export const f = (x) => contract({ pre: () => x > 0, body: () => x });', false],
  ])('%s', (_title, code, isPruned) => {
    expect(expectFreshScopes(withImport(code), 'case.js', door)).toBe(isPruned);
  });

  test('TypeScript drops an import that only a header used, and keeps one that the body uses', async () => {
    const { f } = await load(
      withImport(`import { isValid } from './missing.js'; import { sep } from 'node:path';
      export function f(x: string) { contract({ pre: () => isValid(x, sep) }); return x + sep; }`),
      { name: 'case.ts', door, options: OFF },
    );
    expect(f('a')).toBe('a' + path.sep);
  });

  test('a global that only a check mentioned does not get a variable renamed', async () => {
    const { f } = await load(
      withImport(
        'export function f() { { const status = function () {}; return status.name; } } assert(status);',
      ),
      { door, options: OFF, presets: ES5 },
    );
    expect(f()).toBe('status');
  });

  test("a clause's names do not change those that other plugins generate", () => {
    const body = 'return x.a()?.b;';
    const headed = `export function f(x) { contract({ post: (_x$a) => _x$a > 0 }); ${body} }`;
    expect(compile(withImport(headed), { door, options: OFF, presets: ES5 }).code).toBe(
      compile(`export function f(x) { ${body} }`, { door, presets: ES5 }).code,
    );
  });
});
