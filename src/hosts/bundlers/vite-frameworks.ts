/* Finds the reactive frameworks of a Vite project, for the option `untrack`. */

import { dirname } from 'node:path';
import type { Framework } from '../../options.ts';
import { DEPENDENCY } from '../../paths.ts';
import { fileOf } from './module.ts';

/** How each framework's plugin is known, and the package that checks then import. Only Svelte 5 has modules and `untrack`. */
const FRAMEWORKS: { untrack: Framework; plugin: RegExp; from: string }[] = [
  { untrack: 'vue', plugin: /^vite:vue(?:-jsx)?$/, from: 'vue' },
  { untrack: 'svelte', plugin: /^vite-plugin-svelte.*module$/, from: 'svelte' },
  { untrack: 'solid', plugin: /^solid$/, from: 'solid-js' },
];

export interface Resolver {
  resolve(source: string, importer: string): Promise<unknown>;
}

/**
 * Gives a function that finds the value of `untrack` for a module: the frameworks whose plugins are in use, as far
 * as that module can import them. A package that is linked or installed may have no way to.
 */
export function frameworkFinder(
  plugins: readonly { name: string }[],
): (context: Resolver, id: string) => Promise<Framework[] | undefined> | undefined {
  const inUse = FRAMEWORKS.filter(({ plugin }) => plugins.some(({ name }) => plugin.test(name)));
  const byFolder = new Map<string, Promise<Framework[] | undefined>>();

  async function importable(context: Resolver, file: string): Promise<Framework[] | undefined> {
    const resolved = await Promise.all(inUse.map(({ from }) => context.resolve(from, file)));
    const found = inUse.filter((_, index) => resolved[index]).map(({ untrack }) => untrack);
    return found.length ? found : undefined;
  }

  return (context, id) => {
    const file = fileOf(id);
    if (!inUse.length || DEPENDENCY.test(file)) return undefined;
    if (!byFolder.has(dirname(file))) byFolder.set(dirname(file), importable(context, file));
    return byFolder.get(dirname(file));
  };
}
