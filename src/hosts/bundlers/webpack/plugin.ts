/* The plugin for webpack and Rspack. It adds our loader before all others, and tells it the build's environment. */

import { createRequire } from 'node:module';
import { type Options, validateOptions } from '../../../options.ts';
import { compilerIdentity } from '../../transform/dist.ts';
import { nodeEnv } from '../../transform/project.ts';
import { definedEnv, fingerprint } from '../environment.ts';

const FILES = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte)$/i;

interface HasCache {
  cache?: unknown;
}

interface Settings extends HasCache {
  mode?: string;
  optimization: { nodeEnv?: string | false };
  module: { rules: unknown[] };
  plugins: unknown[];
  experiments?: object;
}

/** Where webpack's DefinePlugin, Rspack's, and the EnvironmentPlugin of both keep what they were given. */
interface Definer {
  definitions?: Record<string, unknown>;
  _args?: Record<string, unknown>[];
  defaultValues?: { NODE_ENV?: string };
}

export interface WebpackPlugin {
  apply(compiler: { options: Settings }): void;
}

export function webpackPlugin(rawOptions: unknown): WebpackPlugin {
  // Here, and not once the build starts, far from the line that is wrong.
  const options: Options = validateOptions(rawOptions);
  return {
    apply({ options: settings }): void {
      const loader = createRequire(import.meta.url).resolve('contract.macro/loader');
      // Plain data, because thread-loader sends a loader's options to another process.
      const loaderOptions = { ...options, envName: environmentOf(settings) };
      // Loaders run from the last to the first.
      settings.module.rules.push({ test: FILES, enforce: 'pre', use: [{ loader, options: loaderOptions }] });
      // Rspack 1 has its cache under `experiments`.
      for (const holder of [settings, settings.experiments ?? {}]) keyCache(holder, loaderOptions);
    },
  };
}

function environmentOf({ mode = 'production', optimization, plugins }: Settings): string {
  if (optimization.nodeEnv) return optimization.nodeEnv;
  if (mode !== 'none') return mode;
  const definers = plugins as (Definer | undefined)[];
  const defined = definers.map((plugin) => definedEnv(plugin?.definitions ?? plugin?._args?.[0]));
  const defaults = definers.map((plugin) => plugin?.defaultValues?.NODE_ENV);
  return [...defined, process.env.NODE_ENV, ...defaults].find(Boolean) ?? nodeEnv();
}

/** The bundler knows a package only by its version, which every install from git has in common. */
function keyCache(holder: HasCache, loaderOptions: object): void {
  const cache = holder.cache as { type?: string; version?: string } | undefined;
  if (cache?.type === 'filesystem' || cache?.type === 'persistent')
    holder.cache = {
      ...cache,
      version: (cache.version ?? '') + fingerprint([loaderOptions, compilerIdentity()]),
    };
}
