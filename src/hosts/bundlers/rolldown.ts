import type { InputOptions, Plugin } from 'rolldown';
import type { Options } from '../../options.ts';
import { createPlugin } from './unplugin.ts';

/** Compiles contracts in Rolldown. The environment is the `NODE_ENV` that the build defines, or else its own. */
export default function contracts(options?: Options): Plugin {
  const shared = createPlugin('rolldown', options);
  function handler(input: InputOptions): InputOptions {
    const own = createPlugin('rolldown', options);
    for (const each of [shared, own]) (each.options as (input: InputOptions) => void)(input);
    // Builds that run side by side may share the plugin, so each gets a `transform` of its own.
    const replaced = (item: unknown): unknown => {
      if (Array.isArray(item)) return item.map(replaced);
      if (item instanceof Promise) return item.then(replaced);
      const plugin = item as Plugin | undefined;
      return plugin && plugin.transform === shared.transform ? { ...plugin, transform: own.transform } : item;
    };
    return { ...input, plugins: replaced(input.plugins) as Plugin[] };
  }
  // Last, because another plugin may define the environment.
  return { ...shared, options: { order: 'post', handler } };
}
