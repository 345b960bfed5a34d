import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { compileFunction } from 'node:vm';
import { transformSync } from '@babel/core';
import contracts from '../../src/hosts/babel/plugin.ts';
import * as runtime from '../../src/runtime/index.ts';

const resolve = createRequire(import.meta.url).resolve;

/** Compiles a module, runs it and gives its exports. It may import files that lie beside `filename`. */
export function evaluate(source, options = {}, filename = path.resolve('subject.ts')) {
  const { code } = transformSync(source, {
    filename,
    envName: 'test',
    babelrc: false,
    configFile: false,
    plugins: [[contracts, options]],
    presets: [
      [resolve('@babel/preset-env'), { targets: { node: '20' }, modules: 'commonjs' }],
      resolve('@babel/preset-typescript'),
    ],
  });
  const require = (specifier) => {
    if (specifier === 'contract.macro/runtime') return runtime;
    if (specifier === 'signals') return { untrack: (run) => run() };
    const file = path.resolve(path.dirname(filename), specifier);
    return evaluate(readFileSync(file, 'utf8'), options, file);
  };
  const exports = {};
  compileFunction(code, ['exports', 'require'], { filename })(exports, require);
  return exports;
}

/** As `evaluate`, with the macros imported. */
export function load(source, options, filename) {
  return evaluate("import { assert, contract, old } from 'contract.macro';" + source, options, filename);
}

/** What the promise rejects with. */
export function failureOf(promise) {
  return promise.then(
    () => Promise.reject(new Error('expected the check to fail')),
    (error) => error,
  );
}
