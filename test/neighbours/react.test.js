import { describe, expect, test } from 'vitest';
import { build, DOORS, presetEnv, resolvePlugin, runSample, tool } from './samples.js';

const react = tool('preset-react', { runtime: 'automatic' });
const reactCompiler = resolvePlugin('babel-plugin-react-compiler');

describe.each(DOORS)('through the %s', (door) => {
  test('preset-react', () => runSample('components.jsx', { door, presets: [react] }));

  test('preset-react with the classic runtime, down to ES5', () => {
    const classic = tool('preset-react', { runtime: 'classic', pragma: 'createElement' });
    return runSample('components.jsx', { door, presets: [presetEnv('ie 11'), classic] });
  });

  // A macro runs too late to come first, so it can only say what went wrong.
  describe.each(door === 'macro' ? ['after'] : ['before', 'after'])('with React Compiler %s it', (order) => {
    const settings = { door, [order]: [reactCompiler], presets: [react] };

    test('checks components and hooks', () => runSample('components.jsx', settings));

    test('leaves them all to be memoised when checks are off', async () => {
      const { code } = await build('components.jsx', { ...settings, options: { mode: 'off' } });
      expect(code.match(/\$ = _c\(/g)).toHaveLength(5);
    });
  });
});

test('the macro after React Compiler is an error that names the way out', async () => {
  const built = build('components.jsx', { door: 'macro', before: [reactCompiler], presets: [react] });
  await expect(built).rejects.toThrow(/React Compiler[^]*contract\.macro\/babel/);
});
