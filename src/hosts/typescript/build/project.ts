// Our part in the build of one tsconfig.json: the files that import the package, and what tsc wrote for them.
import fs from 'node:fs';
import path from 'node:path';
import * as t from '@babel/types';
import { OptionError } from '../../../options.ts';
import type { Warning } from '../../babel/warnings.ts';
import { parseSource } from '../../transform/parse.ts';
import { IMPORTS_MACRO, type Project } from '../../transform/project.ts';
import { type Output, transform } from '../../transform/transform.ts';
import { annotate } from '../declarations/annotate.ts';
import { counterpartIn } from '../declarations/origins.ts';
import { readOutput, readSource, writeOutput } from '../disk.ts';
import { SetupError } from '../find.ts';
import type { Config } from './compiler.ts';
import { leadToSource } from './maps.ts';
import { CarriedRuntime, importingPackage } from './standalone.ts';

export interface Settings extends Project {
  standalone: boolean;
  /** Of the project's TypeScript. */
  major: number;
}

/** A file that cannot be compiled. */
export interface Failure {
  file: string;
  text: string;
  error: unknown;
}

interface SourceFile {
  file: string;
  text: string;
  /** A file that only imports the runtime has neither this nor an error. */
  expansion?: Output | undefined;
  error?: unknown;
  /** JavaScript and its map, by path. */
  outputs: Map<string, string>;
}

/** Used in three steps: made, which expands; `emit`, while tsc runs; and `write`, after it. */
export class ProjectBuild {
  readonly config: Config;
  readonly #settings: Settings;
  /** Every source but JSON, by path. */
  readonly #texts: Map<string, string | undefined>;
  readonly #files: SourceFile[];
  readonly #sourceRoot: string;
  readonly #unreadable: Failure[] = [];

  constructor(config: Config, settings: Settings) {
    const sources = config.sources.filter((file) => !file.endsWith('.json') || config.options.outDir);
    this.config = config;
    this.#settings = settings;
    this.#sourceRoot = sourceRootOf(config, sources, settings.major);
    this.#texts = new Map(
      sources.filter((file) => !file.endsWith('.json')).map((file) => [file, readSource(file)]),
    );
    this.#files = [...this.#texts].flatMap(([file, text]) => expand(file, text, settings) ?? []);
    if (config.options.outFile && this.#files.length)
      throw new SetupError('`build` does not support the option `outFile`. Use `outDir`, or a bundler.');
  }

  get failures(): Failure[] {
    const failed = this.#files.flatMap(({ file, text, error }) => (error ? { file, text, error } : []));
    return [...failed, ...this.#unreadable];
  }

  get warnings(): Warning[] {
    return this.#files.flatMap(({ expansion }) => expansion?.warnings ?? []);
  }

  /** Whether no source has been saved since it was read. */
  isCurrent(): boolean {
    return [...this.#texts].every(([file, text]) => readSource(file) === text);
  }

  /** Every build does this for every such file, so no change of environment or options leaves one stale. */
  emit(): void {
    const { noEmit, emitDeclarationOnly } = this.config.options;
    if (noEmit || emitDeclarationOnly || !this.#files.length) return;
    const emitted = this.config.emit(new Map(this.#files.map((source) => [source.file, textFor(source)])));
    // With `allowJs` and no `outDir`, an output may be a source. tsc leaves that alone, and so must we.
    const sources = new Set(this.config.sources.map((file) => path.resolve(file)));
    const isSource = (name: string): boolean => sources.has(path.resolve(name.replace(/\.map$/, '')));
    for (const { file, text, expansion, outputs } of this.#files) {
      for (const [name, output] of emitted.get(file)!)
        if (!isSource(name))
          outputs.set(name, expansion ? leadToSource(name, output, expansion.map, text) : output);
    }
  }

  write(tscFailed: boolean): void {
    const { noEmit, noEmitOnError, outDir = this.#sourceRoot, declarationDir } = this.config.options;
    if (noEmit) return;
    const runtime = new CarriedRuntime(outDir);
    const types = declarationDir && declarationDir !== outDir ? new CarriedRuntime(declarationDir) : runtime;
    for (const source of this.#files) {
      if (tscFailed && !wasEmitted(source, !!noEmitOnError)) continue;
      if (source.error) for (const name of source.outputs.keys()) fs.rmSync(name, { force: true });
      else {
        this.#writeJavaScript(source, runtime);
        this.#writeDeclarations(source.file, types, source.expansion && source.text);
      }
    }
    // Any file's declarations may name the package in an inferred type, or keep the contracts that it once had.
    const ours = new Set(this.#files.map(({ file }) => file));
    if (!(tscFailed && noEmitOnError))
      for (const file of this.#texts.keys()) if (!ours.has(file)) this.#writeDeclarations(file, types);
    for (const copies of new Set([runtime, types])) {
      copies.write();
      if (!tscFailed) copies.removeUnused();
    }
  }

  #writeJavaScript({ outputs }: SourceFile, runtime: CarriedRuntime): void {
    for (const [name, output] of outputs) {
      const redirects = this.#settings.standalone && !name.endsWith('.map');
      this.#unlessUnreadable(name, output, () =>
        writeOutput(name, redirects ? runtime.redirect(name, output) : output),
      );
    }
  }

  /** `text` is that of a source with contracts. */
  #writeDeclarations(file: string, types: CarriedRuntime, text?: string): void {
    const { declaration, composite, outDir, declarationDir = outDir, removeComments } = this.config.options;
    const moved = declarationDir ? path.join(declarationDir, path.relative(this.#sourceRoot, file)) : file;
    const name = moved.replace(/\.([cm]?)[jt]sx?$/i, '.d.$1ts');
    const written = declaration || composite ? readOutput(name) : undefined;
    if (written === undefined) return;
    const findOrigin = text && !removeComments ? counterpartIn(file, text) : undefined;
    if (!findOrigin && !written.includes('contract.macro')) return;
    this.#unlessUnreadable(name, written, () => {
      // An incremental tsc keeps declarations whose types are the same, so old comments are ours to take out.
      annotate(name, findOrigin ?? (() => undefined));
      const plain = importingPackage(name, readOutput(name)!);
      writeOutput(name, this.#settings.standalone ? types.redirect(name, plain) : plain);
    });
  }

  /** tsc also writes a file whose source has a syntax error. That one stays as it is. */
  #unlessUnreadable(file: string, text: string, rewrite: () => void): void {
    try {
      rewrite();
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      this.#unreadable.push({ file, text, error });
    }
  }
}

/** Gives nothing for a file that has nothing to do with us. */
function expand(file: string, text: string | undefined, settings: Settings): SourceFile | undefined {
  if (!text?.includes('contract.macro')) return undefined;
  const source = { file, text, outputs: new Map() };
  try {
    return { ...source, expansion: transform(text, { ...settings, filename: file }) };
  } catch (error) {
    if (error instanceof OptionError) throw error;
    return { ...source, error };
  }
}

/** A module whose only import was the macro must stay a module: strict, and with its own scope. */
function textFor({ file, text, expansion }: SourceFile): string {
  if (!expansion) return text;
  const isModule = (code: string): boolean =>
    parseSource(code, file).program.body.some(
      (node) =>
        t.isImportOrExportDeclaration(node) || t.isTSExportAssignment(node) || isImportOfRequire(node),
    );
  return isModule(expansion.code) || !isModule(text) ? expansion.code : `${expansion.code}\nexport {};\n`;
}

function isImportOfRequire(node: t.Node): boolean {
  return t.isTSImportEqualsDeclaration(node) && t.isTSExternalModuleReference(node.moduleReference);
}

/** Whether a tsc that found errors wrote the file all the same. What it has just written still imports the macro. */
function wasEmitted({ outputs }: SourceFile, noEmitOnError: boolean): boolean {
  if (!outputs.size) return !noEmitOnError;
  const written = [...outputs.keys()].flatMap((name) =>
    name.endsWith('.map') ? [] : (readOutput(name) ?? []),
  );
  return written.some((text) => !noEmitOnError || IMPORTS_MACRO.test(text));
}

/** The folder whose layout the output repeats. */
function sourceRootOf({ file, options }: Config, sources: string[], major: number): string {
  if (options.rootDir) return options.rootDir;
  if (options.composite || major >= 6 || !sources.length) return path.dirname(file);
  let common = path.dirname(sources[0]!);
  const isOutside = (source: string): boolean => path.relative(common, source).split(path.sep)[0] === '..';
  while (sources.some(isOutside)) common = path.dirname(common);
  return common;
}
