import { resolve } from 'node:path';
import type { BuildOptions, Loader } from 'esbuild';
import { createUnplugin, type UnpluginOptions } from 'unplugin';
import { type Options, validateOptions } from '../options.ts';
import { MODULE_ID, transformModule } from './module.ts';
import { extensionOf, SCRIPT_FILE } from './parse.ts';
import { IMPORTS_MACRO, nodeEnv } from './transform.ts';

const NODE_ENV = 'process.env.NODE_ENV';

interface WebpackLike {
  context: string;
  options: { mode?: string; optimization: { nodeEnv?: string | false } };
}

const unplugin = createUnplugin<Options, false>((options, { framework }): UnpluginOptions => {
  const printsFrame = framework === 'rollup' || framework === 'rolldown';
  const project = { root: process.cwd(), envName: nodeEnv(), options, printsFrame };
  let loaders: BuildOptions['loader'];

  function useWebpackSettings({
    context,
    options: { mode = 'production', optimization },
  }: WebpackLike): void {
    project.root = context;
    project.envName = optimization.nodeEnv || (mode === 'none' ? nodeEnv() : mode);
  }

  return {
    name: 'contract.macro',
    enforce: 'pre',
    transform: {
      // Rollup and Rolldown know no `enforce`, and a TypeScript plugin before us would move the lines.
      ...{ order: 'pre' },
      filter: { id: MODULE_ID, code: IMPORTS_MACRO },
      handler: (code, id) => transformModule(code, id, project),
    },
    webpack: useWebpackSettings,
    rspack: useWebpackSettings,
    rolldown: {
      options({ cwd = '.', transform }) {
        project.root = resolve(cwd);
        project.envName = definedEnv(transform?.define) ?? nodeEnv();
      },
    },
    esbuild: {
      onLoadFilter: SCRIPT_FILE,
      config(build) {
        project.root = build.absWorkingDir ?? process.cwd();
        project.envName = definedEnv(build.define) ?? (impliesProduction(build) ? 'production' : nodeEnv());
        loaders = build.loader;
      },
      loader(_code, file): Loader {
        const extension = extensionOf(file);
        return loaders?.[`.${extension}`] ?? (extension.replace(/^[cm]/, '') as Loader);
      },
    },
  };
});

/** A `define` holds code, so the name is in quotes. */
function definedEnv(define: Record<string, string> | undefined): string | undefined {
  return /^(['"`])(.+)\1$/.exec(define?.[NODE_ENV] ?? '')?.[2];
}

/** The rule by which esbuild itself defines `process.env.NODE_ENV`. */
function impliesProduction(build: BuildOptions): boolean {
  const minifies = build.minify || (build.minifySyntax && build.minifyWhitespace && build.minifyIdentifiers);
  return Boolean(minifies) && (build.platform ?? 'browser') === 'browser';
}

type Bundler = 'rollup' | 'rolldown' | 'esbuild' | 'webpack' | 'rspack';

export function createPlugin<B extends Bundler>(
  bundler: B,
  options: unknown,
): ReturnType<(typeof unplugin)[B]> {
  // webpack would only call the factory once it builds, far from the line that is wrong.
  return unplugin[bundler](validateOptions(options)) as ReturnType<(typeof unplugin)[B]>;
}
