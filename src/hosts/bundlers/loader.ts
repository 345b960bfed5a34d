/* `contract.macro/loader`: a plain loader, for Turbopack and whatever else runs webpack's loaders. */

import { OptionError, type Options, validateOptions } from '../../options.ts';
import { formatWarning, type Warning } from '../babel/warnings.ts';
import { chainMaps } from '../transform/maps.ts';
import { nodeEnv, type Project } from '../transform/project.ts';
import type { SourceMap } from '../transform/source-map.ts';
import { transformModule } from './module.ts';
import { checkTypesOnSource, hideFromWatchMode } from './webpack/ts-loader.ts';

interface LoaderOptions extends Options {
  /** Checks are off in `'production'`. Default: the bundler's `mode`, or else `NODE_ENV`. */
  envName?: string;
}

/** What we use of the loader's context, spelt out so that users need none of webpack's types. */
interface LoaderContext {
  resourcePath: string;
  resourceQuery?: string;
  rootContext?: string;
  mode?: string;
  _module?: { type?: string };
  getOptions(): LoaderOptions;
  cacheable?(flag: boolean): void;
  emitWarning(warning: Error): void;
  callback(error: null, code: string | Uint8Array, map?: SourceMap): void;
}

/** These hand the program the file's contents, which must stay as they were written. */
const DATA_TYPES = ['asset/source', 'asset/bytes'];
/** vue-loader asks for a component once more for each of its blocks. */
const VUE_BLOCK = /[?&]vue&type=/;

/** Expands the contracts of a module. It must be the first loader to run, which is the last in a list. */
export default function loader(
  this: LoaderContext,
  content: string | Uint8Array,
  earlierMap?: SourceMap | string,
): void {
  const code = typeof content === 'string' ? content : new TextDecoder().decode(content);
  const given = typeof earlierMap === 'string' ? (JSON.parse(earlierMap) as SourceMap) : earlierMap;
  const id = this.resourcePath + (this.resourceQuery ?? '');
  hideFromWatchMode(this);
  const isData = DATA_TYPES.includes(this._module?.type ?? '');
  const output = isData ? undefined : transformModule(code, id, projectOf(this));
  if (!output) return this.callback(null, given ? code : content, given);
  // The tool's cache knows its mode and our options, but not the variable.
  if (!statedEnv(this)) this.cacheable?.(false);
  if (!VUE_BLOCK.test(id)) for (const warning of output.warnings) this.emitWarning(asError(warning));
  const map = given ? chainMaps(output.map, given) : output.map;
  checkTypesOnSource(this, code, () => this.callback(null, output.code, map));
}

// Asks for bytes, which can be passed on unharmed: a `.ts` file may be a video.
loader.raw = true;

function statedEnv(context: LoaderContext): string | undefined {
  return context.getOptions()?.envName ?? (context.mode === 'none' ? undefined : context.mode);
}

function projectOf(context: LoaderContext): Project {
  const { rootContext = process.cwd() } = context;
  const { envName = statedEnv(context) || nodeEnv(), ...options } = context.getOptions() ?? {};
  if (typeof envName !== 'string' || !envName)
    throw new OptionError("the option `envName` must be a string, such as 'production'.");
  return { root: rootContext, envName, options: validateOptions(options) };
}

/** Bundlers print a warning's stack, which would be ours. */
function asError(warning: Warning): Error {
  const message = formatWarning(warning);
  return Object.assign(new Error(message), { name: 'MacroWarning', stack: message });
}
