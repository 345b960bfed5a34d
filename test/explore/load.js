// Runs the search on one source in this thread, as a browser's worker would.
import { transformSync } from '@babel/core';
import { analyse } from '../../src/compile.ts';
import { findBugs } from '../../src/explore/index.ts';
import plugin from '../../src/hosts/babel/plugin.ts';
import { inputOf } from '../../src/hosts/transform/input.ts';
import { parseSource } from '../../src/hosts/transform/parse.ts';
import * as runtime from '../../src/runtime/index.ts';

const FILE = { filename: '/project/a.ts', root: '/project' };
export const IMPORT = "import { assert, contract, old } from 'contract.macro';";

export function modelOf(source) {
  const { model, errors } = analyse(inputOf(parseSource(source, FILE.filename), source, FILE));
  errors.throwFirst();
  return model;
}

export function compile(source, options = {}) {
  const plugins = [
    [plugin, options],
    '@babel/plugin-transform-typescript',
    '@babel/plugin-transform-modules-commonjs',
  ];
  const { code } = transformSync(source, { ...FILE, babelrc: false, configFile: false, plugins });
  const run = new Function('require', 'exports', code);
  return () => {
    const exports = {};
    run(() => runtime, exports);
    return exports;
  };
}

/** The results by name. The search ends after a number of inputs, so that no test depends on a clock. */
export async function search(code, settings = {}) {
  const results = {};
  const all = { seconds: Infinity, mostInputs: 1500, seed: 1, extreme: false, clock: () => 0, ...settings };
  for await (const result of findBugs(modelOf(IMPORT + code), { compile }, all))
    results[result.name] = { ...result, call: (result.bug ?? result).script?.statements.join('; ') };
  return results;
}

/** For each target: the call that it was reported with, or else its status. */
export async function verdicts(code, settings) {
  const results = Object.values(await search(code, settings));
  return Object.fromEntries(
    results.map(({ name, status, call }) => [name, status === 'failed' ? call : status]),
  );
}
