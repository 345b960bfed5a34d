// `contract.macro/rollup`.
import type { Plugin } from 'rollup';
import { type Options, validateOptions } from '../../options.ts';
import { nodeEnv } from '../transform/project.ts';
import { definedEnv } from './environment.ts';
import { buildHooks, type BuildHooks, withOwnHooks } from './rollup/build.ts';
import { callHook, type Context, NAME } from './rollup/hooks.ts';
import type { Neighbour } from './rollup/typescript-plugin.ts';

/** Compiles contracts in Rollup. The environment is the `NODE_ENV` that the build replaces, or else its own. */
export default function contracts(rawOptions?: Options): Plugin {
  const project = { root: process.cwd(), options: validateOptions(rawOptions), printsFrame: true };
  const hooks = (): BuildHooks =>
    buildHooks(async (context, id, plugins) => ({
      ...project,
      envName: (await replacedEnv(context, id, plugins)) ?? nodeEnv(),
    }));
  const shared = hooks();
  return { name: NAME, ...shared, options: (input) => withOwnHooks(input, shared, hooks()) };
}

/**
 * @rollup/plugin-replace keeps its settings to itself, so it is asked what it makes of the expression: in this module,
 * and in an ordinary one in case its `include` leaves this one out.
 */
async function replacedEnv(
  context: Context,
  id: string,
  plugins: readonly Neighbour[],
): Promise<string | undefined> {
  const expression = 'process.env.NODE_ENV';
  const replacers = plugins.filter(({ name, transform }) => name === 'replace' && transform);
  for (const file of [id, `${process.cwd()}/src/index.js`])
    for (const { transform } of replacers) {
      const replaced = await callHook<Promise<{ code?: string } | null>>(
        transform,
        context,
        expression,
        file,
      );
      const envName = definedEnv({ [expression]: replaced?.code });
      if (envName) return envName;
    }
  return undefined;
}
