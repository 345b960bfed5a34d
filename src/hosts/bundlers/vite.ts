import remapping, { type SourceMapInput } from '@jridgewell/remapping';
import type { Plugin, ResolvedConfig, Rolldown, UserConfig } from 'vite';
import { type Options, validateOptions } from '../../options.ts';
import { fileOf, fingerprint, MODULE_ID, transformModule } from './module.ts';
import { IMPORTS_MACRO, nodeEnv, type Output, type Project } from '../transform/transform.ts';

const NAME = 'contract.macro';
const VUE_SCRIPT = /\.vue\?vue&type=script/;

/** Compiles contracts in Vite and Vitest. The environment is Vite's `mode`. */
export default function contracts(options?: Options): Plugin {
  const project = {
    root: process.cwd(),
    envName: nodeEnv(),
    options: validateOptions(options),
    printsFrame: true,
  };
  const componentMaps = new Map<string, Output['map'] | undefined>();
  let vue: Plugin | undefined;

  return {
    name: NAME,
    enforce: 'pre',

    config: (): UserConfig => ({
      optimizeDeps: {
        // Vite scans the source, where this import is not yet written, and reloads the page on a late find.
        include: ['contract.macro/runtime'],
        rolldownOptions: { plugins: [forDependencies(project)] },
      },
      // Vite bundles each worker in a build of its own, without the app's plugins.
      worker: { plugins: () => [compiler(NAME, MODULE_ID, project)] },
    }),

    configResolved({ root, mode, plugins }): void {
      Object.assign(project, { root, envName: mode });
      vue = plugins.find(({ name }) => name === 'vite:vue');
    },

    transform: {
      order: 'pre',
      filter: { id: MODULE_ID, code: IMPORTS_MACRO },
      handler(code, id): Output | undefined {
        const output = transformModule(code, id, projectOf(this, project));
        if (id.endsWith('.vue')) componentMaps.set(id, output?.map);
        return output;
      },
    },

    watchChange(id): void {
      componentMaps.delete(id);
    },

    // Vue builds a TypeScript block as a module of its own, whose map ends at our output, not at the source.
    load: {
      filter: { id: VUE_SCRIPT },
      async handler(id, ...rest): Promise<Rolldown.LoadResult> {
        const ours = VUE_SCRIPT.test(id) && componentMaps.get(fileOf(id));
        if (!ours || !vue?.load) return undefined;
        const block = await ('handler' in vue.load ? vue.load.handler : vue.load).call(this, id, ...rest);
        if (typeof block !== 'object' || !block?.map) return block;
        return { ...block, map: remapping([block.map, ours] as SourceMapInput[], () => null).toString() };
      },
    },
  };
}

/** The dev server pre-bundles packages, and keeps the result until the name of a plugin changes. */
function forDependencies(project: Project): Plugin {
  return compiler(`${NAME}:${fingerprint(project.options)}`, /[\\/]node_modules[\\/]/, project);
}

function compiler(name: string, id: RegExp, project: Project): Plugin {
  return {
    name,
    enforce: 'pre',
    transform: {
      filter: { id, code: IMPORTS_MACRO },
      handler(code, moduleId): Output | undefined {
        return transformModule(code, moduleId, projectOf(this, project));
      },
    },
  };
}

/** Builds that run side by side may share the plugin. The pre-bundler has no `environment`. */
function projectOf({ environment }: { environment?: { config: ResolvedConfig } }, last: Project): Project {
  return environment ? { ...last, root: environment.config.root, envName: environment.config.mode } : last;
}
