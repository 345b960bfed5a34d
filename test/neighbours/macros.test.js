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
