// `contract.macro/rolldown`.
import { resolve } from 'node:path';
import type { InputOptions, OutputOptions, Plugin } from 'rolldown';
import { type Options, validateOptions } from '../../options.ts';
import { nodeEnv } from '../transform/project.ts';
import { definedEnv } from './environment.ts';
import { type Bundling, transformModule } from './module.ts';
import { FILTER, handOver, NAME } from './rollup/hooks.ts';
import { TypeScriptPlugin } from './rollup/typescript-plugin.ts';

/** Compiles contracts in Rolldown. The environment is the `NODE_ENV` that the build defines, or else its own. */
export default function contracts(rawOptions?: Options): Plugin {
  const options = validateOptions(rawOptions);
  const shared = hooksFor({}, options);

  /** Builds that run side by side may share the plugin, so each gets hooks of its own. */
  function withOwnHooks(input: InputOptions): InputOptions {
    const own = hooksFor(input, options);
    const replaced = (item: unknown): unknown => {
      if (Array.isArray(item)) return item.map(replaced);
      if (item instanceof Promise) return item.then(replaced);
      const plugin = item as Plugin | undefined;
      return plugin && plugin.transform === shared.transform ? { ...plugin, ...own } : item;
    };
    return { ...input, plugins: replaced(input.plugins) as Plugin[] };
  }
  // Last, because another plugin may define the environment.
  return { name: NAME, ...shared, options: { order: 'post', handler: withOwnHooks } };
}

function hooksFor(input: InputOptions, options: Options): Omit<Plugin, 'name'> {
  const projectFor = (output: OutputOptions): Bundling => ({
    root: resolve(input.cwd ?? '.'),
    envName:
      definedEnv(input.transform?.define) ?? (impliesProduction(input, output) ? 'production' : nodeEnv()),
    options,
    printsFrame: true,
  });
  const shown = new Set<string>();
  let project = projectFor({});
  let typescript: TypeScriptPlugin | undefined;

  return {
    // Unlike Rollup, Rolldown builds anew for each output, and calls this first.
    outputOptions: { order: 'post', handler: (output) => void (project = projectFor(output)) },
    buildStart: ({ plugins }) => void (typescript = TypeScriptPlugin.among(plugins as Plugin[])),
    load: {
      order: 'pre',
      filter: { id: TypeScriptPlugin.FILES },
      async handler(id) {
        return handOver(this, await typescript?.load(this, id, project), shown);
      },
    },
    transform: {
      order: 'pre',
      filter: FILTER,
      handler(code, id) {
        return handOver(this, transformModule(code, id, project), shown);
      },
    },
  };
}

/** The rule by which Rolldown itself defines `process.env.NODE_ENV`. */
function impliesProduction({ platform }: InputOptions, { minify, format }: OutputOptions): boolean {
  const isForBrowser = platform ? platform === 'browser' : format !== 'cjs' && format !== 'commonjs';
  return isForBrowser && Boolean(minify) && minify !== 'dce-only';
}
