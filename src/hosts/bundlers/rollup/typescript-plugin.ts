/*
 * @rollup/plugin-typescript reads files itself and loads them as JavaScript, in which `private` is gone and lines have
 * moved. It must go on seeing the source as written, for type errors and declarations. So for a file with contracts
 * we let it load, and then put in place of its JavaScript what the same compiler makes of the expansion.
 *
 * The plugin keeps its settings to itself. Ours are those under which TypeScript gives the plugin's very output.
 */

import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type ts from 'typescript';
import { relativePath } from '../../../paths.ts';
import { chainMaps } from '../../transform/maps.ts';
import { IMPORTS_MACRO } from '../../transform/project.ts';
import type { SourceMap } from '../../transform/source-map.ts';
import type { Output } from '../../transform/transform.ts';
import { type Bundling, transformModule } from '../module.ts';
import { callHook, type Context } from './hooks.ts';

/** Another plugin of the build. */
export interface Neighbour {
  name: string;
  load?: unknown;
  transform?: unknown;
}

interface Settings {
  options: ts.CompilerOptions;
  fileNames: string[];
}

interface Emitted {
  code: string;
  map: string;
}

/** What the plugin forces on every project, and what keeps our own emit to JavaScript and a map. */
const FORCED: ts.CompilerOptions = {
  importHelpers: true,
  noEmitHelpers: true,
  noResolve: false,
  noEmit: false,
  noEmitOnError: false,
  emitDeclarationOnly: false,
  declaration: false,
  composite: false,
  incremental: false,
  sourceMap: true,
  inlineSourceMap: false,
  suppressOutputPathCheck: true,
};

/** One for each build: it keeps the files that it has read. */
export class TypeScriptPlugin {
  static readonly FILES = /\.(?:[cm]?[jt]s|[jt]sx)$/;
  readonly #load: unknown;
  #emitter: Emitter | undefined;

  constructor(load: unknown) {
    this.#load = load;
  }

  static among(plugins: readonly Neighbour[]): TypeScriptPlugin | undefined {
    const load = plugins.find(({ name }) => name === 'typescript')?.load;
    return load ? new TypeScriptPlugin(load) : undefined;
  }

  /** Gives nothing for a file that has no contracts, or that the plugin does not load. */
  async load(context: Context, id: string, project: Bundling): Promise<Output | undefined> {
    if (!TypeScriptPlugin.FILES.test(id) || !fs.existsSync(id)) return undefined;
    const source = fs.readFileSync(id, 'utf8');
    if (!IMPORTS_MACRO.test(source)) return undefined;
    const loaded = await callHook<Promise<{ code?: string } | null>>(this.#load, context, id);
    const expanded =
      loaded?.code === undefined ? undefined : transformModule(source, id, { ...project, sourceMap: true });
    if (!expanded) return undefined;

    this.#emitter ??= new Emitter(project);
    const emitted = this.#emitter.emitLike(loaded!.code!, id);
    if (!emitted) {
      context.warn({
        message: unknownSettings(relativePath(project.root, id)),
        pluginCode: 'after-compiler',
      });
      return undefined;
    }
    const map = chainMaps(JSON.parse(emitted.map) as SourceMap, expanded.map);
    return { ...expanded, code: withoutMapComment(emitted.code), map };
  }
}

function unknownSettings(file: string): string {
  return (
    `${file}: TypeScript ran first, because no tsconfig file gives the output of @rollup/plugin-typescript. ` +
    'Checks then have wrong lines, and take private methods for public ones.\n' +
    "Fix: Move the plugin's compiler options to tsconfig.json."
  );
}

function withoutMapComment(code: string): string {
  return code.replace(/\/\/# sourceMappingURL=.*\s*$/, '').trimEnd();
}

/** Emits from whole programs, as the plugin does: a `const enum` or a decorator's metadata needs other files' types. */
class Emitter {
  readonly #ts: typeof ts;
  readonly #project: Bundling;
  readonly #candidates: Settings[];
  readonly #programs = {
    written: new Map<Settings, ts.Program>(),
    expanded: new Map<Settings, ts.Program>(),
  };
  readonly #declarations = new Map<string, ts.SourceFile | undefined>();

  constructor(project: Bundling) {
    this.#ts = createRequire(path.resolve('package.json'))('typescript');
    this.#project = project;
    this.#candidates = this.#likelySettings();
  }

  /** The expansion's JavaScript, under the settings that turn the source into `output`. */
  emitLike(output: string, file: string): Emitted | undefined {
    const wanted = withoutMapComment(output);
    const index = this.#candidates.findIndex(
      (settings) => withoutMapComment(this.#emit('written', settings, file).code) === wanted,
    );
    if (index < 0) return undefined;
    this.#candidates.unshift(...this.#candidates.splice(index, 1));
    return this.#emit('expanded', this.#candidates[0]!, file);
  }

  /** Each tsconfig file in reach and none at all, and then the first with the options that are often given inline. */
  #likelySettings(): Settings[] {
    const { ScriptTarget, findConfigFile, sys } = this.#ts;
    const others = fs.readdirSync('.').filter((name) => /^tsconfig.+\.json$/.test(name));
    const files = [findConfigFile(process.cwd(), sys.fileExists), ...others, undefined];
    const configs = [...new Set(files)].map((file) => this.#read(file && path.resolve(file)));
    const { options, fileNames } = configs[0]!;
    const targets = new Set(Object.values(ScriptTarget).filter((target) => typeof target === 'number'));
    targets.delete(ScriptTarget.JSON);
    const variants = [...targets].reverse().map((target) => ({ options: { ...options, target }, fileNames }));
    return [...configs, ...variants];
  }

  #read(file: string | undefined): Settings {
    const { readConfigFile, parseJsonConfigFileContent, sys, ModuleKind } = this.#ts;
    const config = (file && readConfigFile(file, sys.readFile).config) ?? {};
    const compilerOptions = { module: 'esnext', skipLibCheck: true, ...config.compilerOptions };
    const folder = file ? path.dirname(file) : process.cwd();
    const { options, fileNames } = parseJsonConfigFileContent(
      { ...config, compilerOptions },
      sys,
      folder,
      FORCED,
      file,
    );
    // Rollup needs ES modules, so a project whose file says CommonJS has overridden that.
    return {
      options: options.module === ModuleKind.CommonJS ? { ...options, module: ModuleKind.ESNext } : options,
      fileNames,
    };
  }

  #emit(version: 'written' | 'expanded', settings: Settings, file: string): Emitted {
    const programs = this.#programs[version];
    if (!programs.get(settings)?.getSourceFile(file)) {
      settings.fileNames = [...settings.fileNames, file];
      programs.set(
        settings,
        this.#ts.createProgram(settings.fileNames, settings.options, this.#host(version, settings)),
      );
    }
    const program = programs.get(settings)!;
    const emitted = { code: '', map: '' };
    const sourceFile = program.getSourceFile(file);
    if (sourceFile)
      program.emit(sourceFile, (name, text) => (emitted[name.endsWith('.map') ? 'map' : 'code'] = text));
    return emitted;
  }

  #host(version: 'written' | 'expanded', { options }: Settings): ts.CompilerHost {
    const host = this.#ts.createCompilerHost(options);
    const { readFile, getSourceFile } = host;
    if (version === 'expanded') host.readFile = (name) => this.#expanded(readFile(name), name);
    // Declarations are most of a program, and the same in all of them.
    host.getSourceFile = (name, ...rest) => {
      if (!name.endsWith('.d.ts')) return getSourceFile(name, ...rest);
      if (!this.#declarations.has(name)) this.#declarations.set(name, getSourceFile(name, ...rest));
      return this.#declarations.get(name);
    };
    return host;
  }

  #expanded(text: string | undefined, file: string): string | undefined {
    if (!text || /\.d\.[cm]?ts$/.test(file)) return text;
    try {
      return transformModule(text, file, { ...this.#project, sourceMap: false })?.code ?? text;
    } catch {
      // The error is reported if the build loads this file.
      return text;
    }
  }
}
