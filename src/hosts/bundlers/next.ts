/* `contract.macro/next`: adds our loader to a Next.js config, for Turbopack and for webpack. */

import { hash } from 'node:crypto';
import { createRequire } from 'node:module';
import { type Options, validateOptions } from '../../options.ts';
import { isNewInRun, joinRun } from '../transform/run-warnings.ts';
import { IMPORTS_MACRO } from '../transform/project.ts';

/** What we read of the config, spelt out so that these types do not depend on one release of Next. */
interface NextConfig {
  transpilePackages?: string[];
  turbopack?: { rules?: Record<string, unknown> };
  webpack?: ((config: WebpackConfig, context: { dev: boolean }) => WebpackConfig) | null;
}

interface WebpackConfig {
  module: { rules: unknown[] };
  plugins?: unknown[];
}

interface Hook<Argument> {
  tap(name: string, listener: (argument: Argument) => void): void;
}

interface Compilation {
  warnings: Error[];
  hooks: { afterSeal: Hook<void> };
}

interface Loader {
  loader: string;
  options: Options;
}

const SCRIPTS = '*.{js,jsx,ts,tsx,mjs,cjs,mts,cts}';
const SCRIPT_FILE = /\.(?:[cm]?[jt]s|[jt]sx)$/;
/** The first line of what `formatWarning` gives. */
const OUR_WARNING = /^.+:\d+:\d+: warning: .+ \[[\w-]+\]$/m;

/**
 * Compiles contracts in a Next.js app: on in `next dev`, and off in `next build`. The config may be an object, a
 * promise, or a function that gives either, and comes back in the same form.
 */
export default function withContracts<Config extends object>(nextConfig?: Config, options?: Options): Config {
  const loader = {
    loader: createRequire(import.meta.url).resolve('contract.macro/loader'),
    // Turbopack takes only what JSON can hold, and `undefined` is not that.
    options: JSON.parse(JSON.stringify(validateOptions(options))) as Options,
  };
  joinRun();
  const wrap = (config: unknown): unknown => {
    if (typeof config === 'function') return (...args: unknown[]) => wrap(config(...args));
    if (config instanceof Promise) return config.then(wrap);
    return withLoader((config ?? {}) as NextConfig, loader);
  };
  return wrap(nextConfig) as Config;
}

function withLoader(config: NextConfig, loader: Loader): NextConfig {
  return {
    ...config,
    turbopack: { ...config.turbopack, rules: turbopackRules(config.turbopack?.rules, loader) },
    webpack(base, context) {
      const built = config.webpack ? config.webpack(base, context) : base;
      built.module.rules.push(webpackRule(config.transpilePackages ?? [], loader));
      if (!context.dev) (built.plugins ??= []).push({ apply: dropRepeatedWarnings });
      return built;
    },
  };
}

function turbopackRules(theirs: Record<string, unknown> = {}, loader: Loader): Record<string, unknown> {
  const ours = { condition: { all: [{ not: 'foreign' }, { content: IMPORTS_MACRO }] }, loaders: [loader] };
  // Rules run in the order that they are written in, and ours must see the source as written.
  const { [SCRIPTS]: sameGlob = [], ...others } = theirs;
  return { [SCRIPTS]: [ours, sameGlob].flat(), ...others };
}

function webpackRule(transpilePackages: string[], loader: Loader): object {
  const isForeign = (file: string): boolean => {
    const [, inPackages] = /^.*\/node_modules\/(.*)$/s.exec(file.replaceAll('\\', '/')) ?? [];
    return !!inPackages && !transpilePackages.some((name) => inPackages.startsWith(`${name}/`));
  };
  return {
    test: SCRIPT_FILE,
    exclude: isForeign,
    enforce: 'pre',
    // The `ident` is part of each module's name, so webpack's cache notices when the options change.
    use: { ...loader, ident: `contracts-${hash('sha256', JSON.stringify(loader.options)).slice(0, 8)}` },
  };
}

/** Next compiles a file once for each place that it runs in, and in more than one process. */
function dropRepeatedWarnings(compiler: { hooks: { thisCompilation: Hook<Compilation> } }): void {
  compiler.hooks.thisCompilation.tap('contract.macro', (compilation) => {
    compilation.hooks.afterSeal.tap('contract.macro', () => {
      compilation.warnings = compilation.warnings.filter(({ message }) => {
        const [ours] = OUR_WARNING.exec(message) ?? [];
        return !ours || isNewInRun(ours);
      });
    });
  });
}
