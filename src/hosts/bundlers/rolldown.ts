// `contract.macro/rolldown`.
import { resolve } from 'node:path';
import type { InputOptions, OutputOptions, Plugin } from 'rolldown';
import { type Options, validateOptions } from '../../options.ts';
import { nodeEnv } from '../transform/project.ts';
import { definedEnv } from './environment.ts';
import type { Bundling } from './module.ts';
import { buildHooks, withOwnHooks } from './rollup/build.ts';
import { NAME } from './rollup/hooks.ts';

/** Compiles contracts in Rolldown. The environment is the `NODE_ENV` that the build defines, or else its own. */
export default function contracts(rawOptions?: Options): Plugin {
  const options = validateOptions(rawOptions);
  const shared = hooksFor({}, options);
  const handler = (input: InputOptions): InputOptions =>
    withOwnHooks(input, shared, hooksFor(input, options));
  // Last, because another plugin may define the environment.
  return { name: NAME, ...shared, options: { order: 'post', handler } };
}

function hooksFor(input: InputOptions, options: Options): Omit<Plugin, 'name'> {
  const projectFor = (output: OutputOptions): Bundling => ({
    root: resolve(input.cwd ?? '.'),
    envName:
      definedEnv(input.transform?.define) ?? (impliesProduction(input, output) ? 'production' : nodeEnv()),
    options,
    printsFrame: true,
  });
  let project = projectFor({});
  return {
    // Unlike Rollup, Rolldown builds anew for each output, and calls this first.
    outputOptions: { order: 'post', handler: (output) => void (project = projectFor(output)) },
    ...(buildHooks(() => project) as Omit<Plugin, 'name'>),
  };
}

/** The rule by which Rolldown itself defines `process.env.NODE_ENV`. */
function impliesProduction({ platform }: InputOptions, { minify, format }: OutputOptions): boolean {
  const isForBrowser = platform ? platform === 'browser' : format !== 'cjs' && format !== 'commonjs';
  return isForBrowser && Boolean(minify) && minify !== 'dce-only';
}
