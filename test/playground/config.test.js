import { expect, test } from 'vitest';
import { babelConfig, viteConfig } from '../../playground/src/config.ts';
import { ENVIRONMENTS, KINDS, MODES } from '../../playground/src/work.ts';
import * as compiler from '../../src/options.ts';

/** Runs a config file with its imports replaced by functions that give back their argument. */
function evaluate(config) {
  const body = config.replace(/^import .*$/gm, '').replace('export default', 'return');
  const same = (argument) => argument;
  return new Function('contracts', 'defineConfig', body)(same, same);
}

test('there is a control for every kind and mode of the compiler', () => {
  expect([KINDS, MODES]).toEqual([compiler.KINDS, compiler.MODES]);
});

test.each([
  {},
  { mode: { post: 'observe' } },
  { mode: compiler.everyKind('enforce') },
  { mode: { ...compiler.everyKind('off'), loop: 'observe' }, invariantOnEntry: false, messages: 'location' },
])('both configs mean what the controls say: %j', (options) => {
  for (const environment of ENVIRONMENTS) {
    const settingsOf = (raw) => compiler.resolveSettings(compiler.validateOptions(raw), environment, 'a.ts');
    const [name, forBabel] = evaluate(babelConfig({ environment, options })).plugins.flat();
    const [forVite] = evaluate(viteConfig({ environment, options })).plugins;
    expect(name).toBe('module:contract.macro/babel');
    expect(settingsOf(forBabel)).toEqual(settingsOf(options));
    expect(settingsOf(forVite)).toEqual(settingsOf(options));
  }
});
