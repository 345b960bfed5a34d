/* The hooks that compile one build, in Rollup and in Rolldown. */

import { IMPORTS_MACRO } from '../../transform/project.ts';
import { fingerprint } from '../environment.ts';
import { type Bundling, transformModule } from '../module.ts';
import { type Compiled, type Context, FILTER, handOver, NAME } from './hooks.ts';
import { type Neighbour, TypeScriptPlugin } from './typescript-plugin.ts';

interface Hook<Filter, Handler> {
  order: 'pre';
  filter: Filter;
  handler: Handler;
}

export interface BuildHooks {
  buildStart(options: { plugins: readonly Neighbour[] }): void;
  load: Hook<{ id: RegExp }, (this: Context, id: string) => Promise<Compiled | undefined>>;
  transform: Hook<typeof FILTER, (this: Context, code: string, id: string) => Promise<Compiled | undefined>>;
  shouldTransformCachedModule(
    this: Context,
    module: { id: string; meta: Record<string, unknown> },
  ): Promise<true | null>;
}

/** `projectFor` gives the settings for a module, in which Rollup and Rolldown differ. */
export function buildHooks(
  projectFor: (context: Context, id: string, plugins: readonly Neighbour[]) => Bundling | Promise<Bundling>,
): BuildHooks {
  const shown = new Set<string>();
  let plugins: readonly Neighbour[] = [];
  let typescript: TypeScriptPlugin | undefined;

  return {
    buildStart(options): void {
      plugins = options.plugins;
      typescript = TypeScriptPlugin.among(plugins);
    },
    // Both come first, because a TypeScript plugin before us would drop `private` and move the lines.
    load: {
      order: 'pre',
      filter: { id: TypeScriptPlugin.FILES },
      async handler(id) {
        if (!typescript) return undefined;
        return handOver(this, await typescript.load(this, id, await projectFor(this, id, plugins)), shown);
      },
    },
    transform: {
      order: 'pre',
      filter: FILTER,
      async handler(code, id) {
        // Older releases of Rollup know no filters.
        if (!IMPORTS_MACRO.test(code)) return undefined;
        const project = await projectFor(this, id, plugins);
        const compiled = handOver(this, transformModule(code, id, project), shown);
        return compiled && { ...compiled, meta: { [NAME]: fingerprint(project) } };
      },
    },
    // Rollup's `cache` goes by the code alone, and may come from a build with other settings.
    async shouldTransformCachedModule({ id, meta }): Promise<true | null> {
      const builtWith = meta[NAME];
      return builtWith && builtWith !== fingerprint(await projectFor(this, id, plugins)) ? true : null;
    },
  };
}

/** Builds that run side by side may share the plugin. This gives a build's options with hooks of its own in their place. */
export function withOwnHooks<Input extends { plugins?: unknown }>(
  input: Input,
  shared: { transform?: unknown },
  own: object,
): Input {
  const replaced = (item: unknown): unknown => {
    if (Array.isArray(item)) return item.map(replaced);
    if (item instanceof Promise) return item.then(replaced);
    const plugin = item as Neighbour | undefined;
    return plugin && plugin.transform === shared.transform ? { ...plugin, ...own } : item;
  };
  return { ...input, plugins: replaced(input.plugins) };
}
