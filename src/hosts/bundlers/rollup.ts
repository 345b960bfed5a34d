// `contract.macro/rollup`.
import type { Plugin, PluginContext } from 'rollup';
import { type Options, validateOptions } from '../../options.ts';
import { nodeEnv } from '../transform/project.ts';
import { definedEnv } from './environment.ts';
import { transformModule } from './module.ts';
import { callHook, FILTER, handOver, NAME } from './rollup/hooks.ts';
import { TypeScriptPlugin } from './rollup/typescript-plugin.ts';

/** Compiles contracts in Rollup. The environment is the `NODE_ENV` that the build replaces, or else its own. */
export default function contracts(rawOptions?: Options): Plugin {
  const project = {
    root: process.cwd(),
    envName: nodeEnv(),
    options: validateOptions(rawOptions),
    printsFrame: true,
  };
  const shown = new Set<string>();
  let typescript: TypeScriptPlugin | undefined;

  return {
    name: NAME,
    async buildStart({ plugins }): Promise<void> {
      shown.clear();
      typescript = TypeScriptPlugin.among(plugins);
      project.envName = (await replacedEnv(this, plugins)) ?? nodeEnv();
    },
    // Both come first, because a TypeScript plugin before us would drop `private` and move the lines.
    load: {
      order: 'pre',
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

/** @rollup/plugin-replace keeps its settings to itself, so it is asked what it makes of the expression. */
async function replacedEnv(context: PluginContext, plugins: readonly Plugin[]): Promise<string | undefined> {
  const expression = 'process.env.NODE_ENV';
  for (const { name, transform } of plugins) {
    if (name !== 'replace' || !transform) continue;
    const probe = [expression, `${process.cwd()}/src/index.js`];
    const replaced = await callHook<Promise<{ code?: string } | null>>(transform, context, ...probe);
    const envName = definedEnv({ [expression]: replaced?.code });
    if (envName) return envName;
  }
  return undefined;
}
