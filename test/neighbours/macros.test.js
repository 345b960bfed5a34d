import { describe, expect, test } from 'vitest';
import { resolveTool } from '../support/babel.js';
import { build, presetEnv, readSample, runSample } from './samples.js';

const [ours, theirs, ...rest] = readSample('two-macros.js').split('\n');
const macros = resolveTool('babel-plugin-macros');

describe.each([
  ['first', [ours, theirs, ...rest].join('\n')],
  ['second', [theirs, ours, ...rest].join('\n')],
])('imported %s of two macros', (_order, source) => {
  const run = (settings) => runSample('two-macros.js', { source, ...settings });

  test('through the macro', () => run({ door: 'macro' }));
  test('through the macro, down to ES5', () => run({ door: 'macro', presets: [presetEnv('ie 11')] }));
  test('through the plugin, listed before babel-plugin-macros', () =>
    run({ door: 'plugin', after: [macros] }));
  test('through the plugin, listed after babel-plugin-macros', () =>
    run({ door: 'plugin', before: [macros] }));
});

describe.each(['enforce', 'off'])('with mode %s, another macro is found', (mode) => {
  const header = 'contract({ pre: () => n > 0 });';
  test.each([
    [
      'imported later',
      `import twice from './twice.macro.cjs'; export function f(n) { ${header} return twice(n); }`,
    ],
    [
      'required in a function that has a contract',
      `export function f(n) { ${header} const twice = require('./twice.macro.cjs'); return twice(n); }`,
    ],
  ])('%s', async (_title, code) => {
    const source = `import { contract } from 'contract.macro'; ${code}`;
    const { exports } = await build('found.js', { source, door: 'macro', options: { mode } });
    expect(exports.f(2)).toBe(4);
  });
});

describe.each(['enforce', 'off'])('with mode %s', (mode) => {
  const settings = { door: 'macro', options: { mode } };

  test('a macro behind an alias is expanded', async () => {
    const alias = () => ({
      visitor: { Program: ({ node }) => void (node.body[1].source.value = './twice.macro.cjs') },
    });
    const source = `import { assert } from 'contract.macro'; import twice from 'twice';
      export function f(n) { assert(n > 0); return twice(n); }`;
    const { exports } = await build('alias.js', { source, before: [alias], ...settings });
    expect(exports.f(2)).toBe(4);
  });

  test.each([
    "const { assert } = require('contract.macro'), unit = 1;",
    "const unit = 1; function first() { const { assert } = require('contract.macro'); assert(unit); }",
  ])('a nested require of another macro is expanded after %s', async (opening) => {
    const own = opening.includes('first') ? "const { assert } = require('contract.macro');" : '';
    const source = `${opening} exports.f = function (n) {
      ${own} const twice = require('./twice.macro.cjs'); assert(n > 0); return twice(n) * unit; };`;
    const { code, exports } = await build('required.cjs', { source, ...settings });
    expect(code).not.toMatch(/twice\.macro/);
    expect(exports.f(2)).toBe(4);
  });
});
