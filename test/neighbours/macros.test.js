import { describe, test } from 'vitest';
import { resolveTool } from '../support/babel.js';
import { presetEnv, readSample, runSample } from './samples.js';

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
