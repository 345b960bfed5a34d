// `contract.macro/esbuild`.
import { readFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type {
  BuildOptions,
  Loader,
  Location,
  OnLoadArgs,
  OnLoadResult,
  PartialMessage,
  Plugin,
} from 'esbuild';
import { splitLines } from '../../code-frame.ts';
import type { CompileError } from '../../diagnostics.ts';
import { type Options, validateOptions } from '../../options.ts';
import { inert } from '../../wording.ts';
import type { Warning } from '../babel/warnings.ts';
import { withInlineMap } from '../transform/maps.ts';
import { extensionOf, isParseError, SCRIPT_FILE } from '../transform/parse.ts';
import { IMPORTS_MACRO, nodeEnv } from '../transform/project.ts';
import { definedEnv } from './environment.ts';
import { transformModule } from './module.ts';

/** These hand the program the file's contents, which must stay as they were written. */
const DATA_LOADERS: Loader[] = ['text', 'base64', 'binary', 'json', 'empty'];

/** Compiles contracts in esbuild. The environment is the `NODE_ENV` that the build defines, or else its own. */
export default function contracts(rawOptions?: Options): Plugin {
  const options = validateOptions(rawOptions);
  return {
    name: 'contract.macro',
    setup(build): void {
      build.onLoad({ filter: SCRIPT_FILE, namespace: 'file' }, (file) =>
        load(file, build.initialOptions, options),
      );
    },
  };
}

async function load(
  file: OnLoadArgs,
  build: BuildOptions,
  options: Options,
): Promise<OnLoadResult | undefined> {
  const loader = loaderFor(file.path, build);
  if (file.with?.type || DATA_LOADERS.includes(loader)) return undefined;
  // Another plugin may load what is not on disk, or else esbuild reports it.
  const code = await readFile(file.path, 'utf8').catch(() => '');
  if (!IMPORTS_MACRO.test(code)) return undefined;
  const language = /^tsx?$/.test(loader) && !extensionOf(file.path).endsWith(loader) ? loader : undefined;
  // Read only now: another plugin may change the settings, and another build may share this one.
  const envName = definedEnv(build.define) ?? (impliesProduction(build) ? 'production' : nodeEnv());
  const project = { root: build.absWorkingDir ?? process.cwd(), envName, options, printsFrame: true };
  try {
    const output = transformModule(code, file.path + file.suffix.replace(/#.*/s, ''), project, language);
    if (!output) return undefined;
    const warnings = output.warnings.map((warning) => warningOf(warning, file.path, code));
    return {
      contents: withInlineMap(output.code, output.map),
      loader,
      resolveDir: dirname(file.path),
      warnings,
    };
  } catch (error) {
    if (!isParseError(error) && (error as Error).name !== 'MacroError') throw error;
    return { errors: [messageOf(error as Error, code)] };
  }
}

/** esbuild would show a thrown error with a stack of its own, and no place. */
function messageOf(error: Error & Partial<Pick<CompileError, 'loc'>>, code: string): PartialMessage {
  const message = {
    text: isParseError(error) ? error.message.split('\n')[0]! : error.message,
    detail: error,
  };
  return error.loc ? { ...message, location: locationOf(error.loc, code) } : message;
}

function warningOf({ reason, code: rule, fix, loc }: Warning, file: string, code: string): PartialMessage {
  return {
    text: `${reason} [${rule}]`,
    location: locationOf({ ...loc, file }, code),
    notes: [{ text: `Fix: ${fix}` }],
  };
}

/** esbuild draws the frame itself, and counts columns in bytes. */
function locationOf({ file, line, column }: Warning['loc'], code: string): Partial<Location> {
  const lineText = inert((splitLines(code)[line - 1] ?? '').replaceAll('\t', ' '));
  return { file, line, lineText, column: Buffer.byteLength(lineText.slice(0, column)) };
}

/** As in esbuild, the longest extension wins. */
function loaderFor(path: string, { loader = {} }: BuildOptions): Loader {
  const [longest] = Object.keys(loader)
    .filter((extension) => path.endsWith(extension))
    .sort((a, b) => b.length - a.length);
  return longest ? loader[longest]! : (extensionOf(path).replace(/^[cm]/, '') as Loader);
}

/** The rule by which esbuild itself defines `process.env.NODE_ENV`. */
function impliesProduction(build: BuildOptions): boolean {
  const minifies = build.minify || (build.minifySyntax && build.minifyWhitespace && build.minifyIdentifiers);
  return Boolean(minifies) && (build.platform ?? 'browser') === 'browser';
}
