/* `contract.macro/bun`: preloaded, it compiles what Bun runs. Its default export is the plugin for `Bun.build`. */

import { type Options, validateOptions } from '../../options.ts';
import { definedEnv } from '../bundlers/environment.ts';
import { fileOf, transformModule } from '../bundlers/module.ts';
import { readOrEmpty } from '../transform/cache.ts';
import { isParseError } from '../transform/parse.ts';
import { nodeEnv, type Project } from '../transform/project.ts';
import { environmentOptions } from './environment-options.ts';
import { joinRun, warnOnceInRun } from '../transform/run-warnings.ts';

/** Spelt out, like the types below, so that users need none of Bun's. */
interface BunPlugin {
  name: string;
  setup(builder: object): void;
}

interface Builder {
  /** The settings of a build. The runtime has none. */
  config?: BuildConfig;
  onLoad(
    constraints: { filter: RegExp; namespace?: string },
    load: (file: { path: string; loader?: string }) => { contents: string; loader?: string } | undefined,
  ): void;
}

interface BuildConfig {
  define?: Record<string, string>;
  minify?: unknown;
}

declare const Bun:
  | {
      version: string;
      semver: { satisfies(version: string, range: string): boolean };
      plugin(plugin: BunPlugin): void;
    }
  | undefined;

const NAME = 'contract.macro';
const SCRIPT = /\.(?:[cm]?[jt]s|[jt]sx)(?:\?.*)?$/i;
/** Any other loader hands the program the file's contents, which must stay as they were written. */
const SCRIPT_LOADER = /^[jt]sx?$/;

/** Bun asks the first plugin that matches, which is the preloaded one, so later ones only change its options. */
const running: Project = { root: process.cwd(), envName: nodeEnv(), options: {} };

/** For the `plugins` of `Bun.build`, or for `Bun.plugin` in a file that is preloaded. */
export default function contracts(rawOptions?: Options): BunPlugin {
  const options = validateOptions(rawOptions);
  return {
    name: NAME,
    setup(builder) {
      const { config } = builder as Builder;
      if (config) hookBuild(builder as Builder, config, options);
      else running.options = options;
    },
  };
}

function hookBuild(builder: Builder, config: BuildConfig, options: Options): void {
  const stated = statedEnv(config);
  let owesWarning = !stated && !options.when;
  builder.onLoad({ filter: SCRIPT, namespace: 'file' }, ({ path, loader = 'js' }) => {
    if (!SCRIPT_LOADER.test(loader)) return undefined;
    const contents = expand(path, { root: process.cwd(), envName: stated ?? 'development', options });
    if (contents === undefined) return undefined;
    if (owesWarning) console.warn(UNKNOWN_ENV);
    owesWarning = false;
    return { contents, loader };
  });
}

const UNKNOWN_ENV =
  'contract.macro: this build keeps its checks, as nothing says that it is for production. ' +
  "Set NODE_ENV, or `define` process.env.NODE_ENV, to 'production' or 'development'.";

/** Bun's own default is no guide: it was `development` until 1.5, and is `production` since. */
function statedEnv({ define, minify }: BuildConfig): string | undefined {
  return definedEnv(define) ?? (process.env.NODE_ENV || (minify ? 'production' : undefined));
}

/** Bun reads no source map from a plugin. Its stack traces are right because the transform moves no line. */
function expand(path: string, project: Project): string | undefined {
  // Another plugin may load what is not on disk, or else Bun reports it.
  const output = transformModule(readOrEmpty(fileOf(path)), path, { ...project, sourceMap: false });
  warnOnceInRun(output?.warnings ?? []);
  return output?.code;
}

function hookRuntime(builder: object): void {
  (builder as Builder).onLoad({ filter: SCRIPT }, ({ path }) => {
    try {
      const contents = expand(path, running);
      if (contents === undefined) return undefined;
      watch(path);
      return { contents };
    } catch (error) {
      watch(path);
      throw withoutFrames(error as Error);
    }
  });
}

/** Bun shows the code that made an error, whatever its `stack` says, and that code would be ours. */
function withoutFrames(error: Error): Error {
  if (error.name !== 'MacroError' && !isParseError(error)) return error;
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  const bare = new Error(error.message);
  Error.stackTraceLimit = stackTraceLimit;
  return Object.assign(bare, { name: error.name, code: (error as { code?: string }).code });
}

/**
 * `--watch` and `--hot` know only of the files that Bun has read itself, so it is made to read this one as text.
 * Always, since `bun test` does not show its flags.
 */
function watch(path: string): void {
  import(`${fileOf(path)}?raw`).catch(() => undefined);
}

// Before 1.5, a plugin of the runtime cannot pass over a file, and breaks any CommonJS that it does load.
if (typeof Bun !== 'undefined' && Bun.semver.satisfies(Bun.version, '>=1.5.0')) {
  running.options = environmentOptions();
  joinRun();
  Bun.plugin({ name: NAME, setup: hookRuntime });
}
