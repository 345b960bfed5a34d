import { readFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { BuildOptions, Loader, OnLoadArgs, OnLoadResult, Plugin } from 'esbuild';
import { type Options, validateOptions } from '../options.ts';
import { definedEnv, transformModule } from './module.ts';
import { extensionOf, SCRIPT_FILE } from './parse.ts';
import { IMPORTS_MACRO, nodeEnv, type Project } from './transform.ts';

/** These hand the program the file's contents, which must stay as they were written. */
const DATA_LOADERS: Loader[] = ['text', 'base64', 'binary', 'json', 'empty'];

/** Compiles contracts in esbuild. The environment is the `NODE_ENV` that the build defines, or else its own. */
export default function contracts(rawOptions?: Options): Plugin {
  const options = validateOptions(rawOptions);
  return {
    name: 'contract.macro',
    // Builds that run side by side may share the plugin, so what is known of one stays in here.
    setup(build): void {
      const settings = build.initialOptions;
      const project = {
        root: settings.absWorkingDir ?? process.cwd(),
        envName: definedEnv(settings.define) ?? (impliesProduction(settings) ? 'production' : nodeEnv()),
        options,
      };
      build.onLoad({ filter: SCRIPT_FILE }, (file) => load(file, loaderFor(file.path, settings), project));
    },
  };
}

async function load(file: OnLoadArgs, loader: Loader, project: Project): Promise<OnLoadResult | undefined> {
  if (file.with?.type || DATA_LOADERS.includes(loader)) return undefined;
  // Another plugin may load what is not on disk, or else esbuild reports it.
  const code = await readFile(file.path, 'utf8').catch(() => '');
  if (!IMPORTS_MACRO.test(code)) return undefined;
  const language = /^tsx?$/.test(loader) && !extensionOf(file.path).endsWith(loader) ? loader : undefined;
  const output = transformModule(code, file.path + file.suffix, project, language);
  if (!output) return undefined;
  const map = Buffer.from(JSON.stringify(output.map)).toString('base64');
  return {
    contents: `${output.code}\n//# sourceMappingURL=data:application/json;charset=utf-8;base64,${map}`,
    loader,
    resolveDir: dirname(file.path),
  };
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
