import { describe, expect, test } from 'vitest';
import { isBabel8 } from '../support/babel.js';
import { DOORS, JAVASCRIPT_SAMPLES, presetEnv, runSample, tool } from './samples.js';

const ES5 = 'ie 11';
const TARGETS = ['node 20', ES5];
const typescript = tool('preset-typescript', isBabel8 ? {} : { allowDeclareFields: true });

describe.each(DOORS)('through the %s', (door) => {
  describe.each(TARGETS)('preset-env for %s', (target) => {
    const presets = [presetEnv(target), typescript];

    test.each([...JAVASCRIPT_SAMPLES, 'typed.ts', 'using.ts'])('%s', async (name) => {
      const code = await runSample(name, { door, presets });
      if (target === ES5) expect(code).not.toMatch(/^\s*(let|const|class|async function|function\*) /m);
    });

    test.each(['legacy', '2023-11'])('%s decorators', async (version) => {
      const decorators = tool('plugin-proposal-decorators', { version });
      // Legacy decorators need fields lowered, whatever the target.
      const include =
        version === 'legacy' ? ['transform-class-properties', 'transform-class-static-block'] : [];
      const lowering = [tool('preset-env', { targets: target, modules: false, include }), typescript];
      await runSample('decorated.ts', { door, after: [decorators], presets: lowering });
      await runSample('decorated.ts', { door, before: [decorators], presets: lowering });
    });
  });

  test('preset-typescript alone', () => runSample('typed.ts', { door, presets: [typescript] }));
});
