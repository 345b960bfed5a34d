import { resolve } from 'node:path';
import { createUnplugin, type NativeBuildContext, type UnpluginOptions } from 'unplugin';
import { type Options, validateOptions } from '../../options.ts';
import { definedEnv, fingerprint, MODULE_ID, transformModule } from './module.ts';
import { IMPORTS_MACRO, nodeEnv } from '../transform/transform.ts';

interface WebpackLike {
  context: string;
  options: {
    mode?: string;
    optimization: { nodeEnv?: string | false };
    cache?: unknown;
    experiments?: object;
  };
}

const unplugin = createUnplugin<Options, false>((options, { framework }): UnpluginOptions => {
  const printsFrame = framework === 'rollup' || framework === 'rolldown';
  const project = { root: process.cwd(), envName: nodeEnv(), options, printsFrame };

  function useWebpackSettings({ context, options: settings }: WebpackLike): void {
    const { mode = 'production', optimization } = settings;
    project.root = context;
    project.envName = optimization.nodeEnv || (mode === 'none' ? nodeEnv() : mode);
    // A cache on disk knows nothing of a plugin's options. Rspack 1 has its own under `experiments`.
    for (const holder of [settings, settings.experiments ?? {}] as {
      cache?: { type?: string; version?: string };
    }[]) {
      const { cache } = holder;
      if (cache?.type !== 'filesystem' && cache?.type !== 'persistent') continue;
      holder.cache = { ...cache, version: (cache.version ?? '') + fingerprint([options, project.envName]) };
    }
  }

  return {
    name: 'contract.macro',
    enforce: 'pre',
    transform: {
      // Rollup and Rolldown know no `enforce`, and a TypeScript plugin before us would move the lines.
      ...{ order: 'pre' },
      filter: { id: MODULE_ID, code: IMPORTS_MACRO },
      handler(code, id) {
        return isData(this.getNativeBuildContext?.()) ? undefined : transformModule(code, id, project);
      },
    },
    webpack: useWebpackSettings,
    rspack: useWebpackSettings,
    rolldown: {
      options({ cwd = '.', transform }) {
        project.root = resolve(cwd);
        project.envName = definedEnv(transform?.define) ?? nodeEnv();
      },
    },
  };
});

/** webpack or Rspack hands the program the file's contents, which must stay as they were written. */
function isData(build: NativeBuildContext | undefined): boolean {
  const type = build && 'loaderContext' in build ? build.loaderContext?._module?.type : undefined;
  return type === 'asset/source' || type === 'asset/bytes';
}

type Bundler = 'rollup' | 'rolldown' | 'webpack' | 'rspack';

export function createPlugin<B extends Bundler>(
  bundler: B,
  options: unknown,
): ReturnType<(typeof unplugin)[B]> {
  // webpack would only call the factory once it builds, far from the line that is wrong.
  return unplugin[bundler](validateOptions(options)) as ReturnType<(typeof unplugin)[B]>;
}
