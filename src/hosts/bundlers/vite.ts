// `contract.macro/vite`, for Vite, Vitest and the frameworks on them.
import type { Plugin, ResolvedConfig, Rolldown, UserConfig } from 'vite';
import { type Options, validateOptions } from '../../options.ts';
import { compilerIdentity } from '../transform/dist.ts';
import { chainMaps } from '../transform/maps.ts';
import { IMPORTS_MACRO, nodeEnv } from '../transform/project.ts';
import type { SourceMap } from '../transform/source-map.ts';
import { fingerprint } from './environment.ts';
import { type Bundling, fileOf, transformModule } from './module.ts';
import { callHook, type Compiled, FILTER, handOver, NAME } from './rollup/hooks.ts';
import { TypeScriptPlugin } from './rollup/typescript-plugin.ts';
import { cachingTransform } from './vite-cache.ts';
import { frameworkFinder, type Resolver } from './vite-frameworks.ts';

const VUE_SCRIPT = /\.vue\?vue&type=script/;
/** These frameworks read our map themselves, whatever the build's settings. */
const COMPONENT = /\.(?:vue|svelte)\b/;

/** Vite 5 and the pre-bundler have no `environment`. */
interface Context extends Resolver {
  environment?: { config: ResolvedConfig };
}

/** The hook that Vitest adds. Its types are not imported, since the user may not have it. */
interface VitestHooks {
  configureVitest(context: { experimental_defineCacheKeyGenerator?(key: () => string): void }): void;
}

/** Compiles contracts in Vite and Vitest. The environment is Vite's `mode`. */
export default function contracts(rawOptions?: Options): Plugin {
  const options = validateOptions(rawOptions);
  const project: Bundling = { root: process.cwd(), envName: nodeEnv(), options, printsFrame: true };
  // A module is compiled for the browser and for the server, and again when one that it imports changes.
  const shown = new Set<string>();
  const componentMaps = new Map<string, SourceMap | undefined>();
  const transformOnce = cachingTransform(options);
  let plugins: readonly Plugin[] = [];
  let untrackFor = frameworkFinder([]);
  let typescript: TypeScriptPlugin | undefined;

  async function projectFor(context: Context, id: string): Promise<Bundling> {
    const own = inEnvironment(context, id, project);
    const untrack = options.untrack ?? (await untrackFor(context, id));
    return untrack === undefined ? own : { ...own, options: { ...own.options, untrack } };
  }

  /** Vue builds a TypeScript block as a module of its own, whose map ends at our output, not at the source. */
  async function loadVueScript(context: Context, id: string, rest: unknown[]): Promise<Rolldown.LoadResult> {
    const ours = componentMaps.get(fileOf(id));
    const load = ours && plugins.find(({ name }) => name === 'vite:vue')?.load;
    const block = load && (await callHook<Promise<Rolldown.LoadResult>>(load, context, id, ...rest));
    if (typeof block !== 'object' || !block?.map) return block;
    return { ...block, map: chainMaps(block.map as SourceMap, ours!) };
  }

  const loadFilter = { id: [VUE_SCRIPT] };
  const plugin: Plugin & VitestHooks = {
    name: NAME,
    enforce: 'pre',

    config: (_, { mode }): UserConfig => ({
      optimizeDeps: {
        // Vite scans the source, where this import is not yet written, and reloads the page on a late find.
        include: ['contract.macro/runtime'],
        // The dev server keeps its pre-bundled packages until the name of a plugin changes.
        rolldownOptions: {
          plugins: [outsideScan(sideBuild(`${NAME}:${fingerprint([options, mode])}`, project, shown))],
        },
      },
      // Vite bundles each worker in a build of its own, without the app's plugins.
      worker: { plugins: () => [sideBuild(NAME, project, shown)] },
    }),

    configResolved(config): void {
      plugins = config.plugins;
      // Vitest's `--mode` changes the environment's name, but it is still a test.
      const isTest = plugins.some(({ name }) => name.startsWith('vitest'));
      const count = options.count ?? (isTest || undefined);
      Object.assign(project, {
        root: config.root,
        envName: config.mode,
        coverageHints: isTest,
        options: { ...options, count },
      });
      untrackFor = frameworkFinder(plugins);
      if (TypeScriptPlugin.among(plugins)) loadFilter.id.push(TypeScriptPlugin.FILES);
    },

    // Vitest's own cache on disk notices an edit of the config file, but not options that come from elsewhere.
    configureVitest({ experimental_defineCacheKeyGenerator: addToKey }): void {
      let key: string | undefined;
      addToKey?.(() => (key ??= fingerprint([options, compilerIdentity()])));
    },

    buildStart: () => void (typescript = TypeScriptPlugin.among(plugins)),

    watchChange: (id) => void componentMaps.delete(id),

    load: {
      order: 'pre',
      filter: loadFilter,
      async handler(id, ...rest): Promise<Rolldown.LoadResult> {
        if (VUE_SCRIPT.test(id)) return loadVueScript(this, id, rest);
        return (
          typescript && handOver(this, await typescript.load(this, id, await projectFor(this, id)), shown)
        );
      },
    },

    transform: {
      order: 'pre',
      filter: FILTER,
      async handler(code, id): Promise<Compiled | undefined> {
        if (!IMPORTS_MACRO.test(code)) return undefined;
        const output = transformOnce(code, id, await projectFor(this, id));
        if (id.endsWith('.vue')) componentMaps.set(id, output?.map);
        return handOver(this, output, shown);
      },
    },
  };
  return plugin;
}

/** The plugin for a build that Vite runs beside the app's. Nothing reactive is looked for there. */
function sideBuild(name: string, project: Bundling, shown: Set<string>): Plugin {
  return {
    name,
    enforce: 'pre',
    transform: {
      filter: FILTER,
      handler(code, moduleId): Compiled | undefined {
        return handOver(this, transformModule(code, moduleId, inEnvironment(this, moduleId, project)), shown);
      },
    },
  };
}

/** The pre-bundler's plugins are also given to the scan for imports, which reads the whole app and stops at an error. */
function outsideScan(plugin: Plugin): Plugin {
  return {
    ...plugin,
    options(options): Rolldown.InputOptions | undefined {
      const all = [options.plugins].flat() as (Partial<Plugin> | undefined)[];
      if (!all.some((item) => item?.name?.startsWith('vite:dep-scan'))) return undefined;
      return { ...options, plugins: all.filter((item) => item?.name !== plugin.name) as Plugin[] };
    },
  };
}

/** Builds that run side by side may share the plugin, so the settings are those of the build that calls. */
function inEnvironment({ environment }: Context, id: string, last: Bundling): Bundling {
  if (!environment) return last;
  const { root, mode, command, build } = environment.config;
  const sourceMap = command !== 'build' || Boolean(build.sourcemap) || COMPONENT.test(id);
  return { ...last, root, envName: mode, sourceMap };
}
