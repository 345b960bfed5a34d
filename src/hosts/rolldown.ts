import type { InputOptions, Plugin } from 'rolldown';
import type { Options } from '../options.ts';
import { createPlugin } from './unplugin.ts';

/** Compiles contracts in Rolldown. The environment is the `NODE_ENV` that the build defines, or else its own. */
export default function contracts(options?: Options): Plugin {
  const shared = createPlugin('rolldown', options);
  const plugin: Plugin = {
    ...shared,
    // Builds that run side by side may share the plugin, so each gets one of its own in its place.
    options(input): InputOptions {
      const own = createPlugin('rolldown', options);
      for (const each of [shared, own]) (each.options as (input: InputOptions) => void)(input);
      const replaced = (item: unknown): unknown =>
        Array.isArray(item) ? item.map(replaced) : item === plugin ? own : item;
      return { ...input, plugins: replaced(input.plugins) as Plugin[] };
    },
  };
  return plugin;
}
