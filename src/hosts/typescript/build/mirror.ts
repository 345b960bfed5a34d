/*
 * A build's questions, put to TypeScript 7.0, whose API cannot emit. Its tsc answers them instead, and compiles a
 * mirror of the project in a temporary folder, in which the files have their other text.
 */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { isDeclaration } from '../disk.ts';
import { SetupError } from '../find.ts';
import type { Compiler, CompilerOptions, Config } from './compiler.ts';
import type { Tsc } from './tsc.ts';

type Ask = (...args: string[]) => string;

const OFF = ['noEmitOnError', 'composite', 'incremental', 'declaration', 'declarationMap'];
const JAVASCRIPT_ONLY = ['--noCheck', ...OFF.flatMap((name) => [`--${name}`, 'false'])];
const READ_BY_TSC = /\.(?:[cm]?[jt]sx?|json)$/i;

export function mirrorCompiler([program, ...first]: Tsc, withReferences: boolean): Compiler {
  const ask: Ask = (...args) =>
    spawnSync(program, [...first, ...args], { encoding: 'utf8', maxBuffer: Infinity }).stdout;
  // Only tsc knows which flags take a value, so whatever follows a flag counts as one, unless it is a project.
  const isOperand = (arg: string, index: number, args: string[]): boolean =>
    !arg.startsWith('-') && (!args[index - 1]?.startsWith('-') || (withReferences && isProject(arg)));
  return {
    operandsOf: (args) => args.filter(isOperand),
    readConfig(file, args) {
      const flags = args.filter((arg, index) => !isOperand(arg, index, args));
      const shown = ask('--project', file, ...flags, '--showConfig');
      return shown.startsWith('{') ? configOf(ask, file, flags, JSON.parse(shown)) : undefined;
    },
    release() {},
  };
}

function isProject(name: string): boolean {
  return fs.existsSync(name.endsWith('.json') ? name : path.join(name, 'tsconfig.json'));
}

interface Shown {
  compilerOptions: CompilerOptions;
  files?: string[];
  references?: { path: string }[];
}

function configOf(ask: Ask, file: string, flags: string[], shown: Shown): Config {
  const absolute = (name: string): string => path.resolve(path.dirname(file), name);
  const options = { ...shown.compilerOptions };
  for (const key of ['outDir', 'rootDir', 'declarationDir'] as const)
    if (options[key] !== undefined) options[key] = absolute(options[key]);
  const sources = sourcesOf(ask, file, flags);
  const { outDir, rootDir = path.dirname(file) } = options;

  function emitIn(mirror: Mirror, texts: Map<string, string>): Map<string, Map<string, string>> {
    mirror.reflect([file, ...sources], outDir);
    // With a path that leads out of the mirror, tsc would compile the file as written, and write beside it.
    const seen = new Set(sourcesOf(ask, mirror.pathOf(file), flags).map((name) => path.resolve(name)));
    const isOwn = (name: string): boolean => !path.relative(rootDir, name).startsWith('..');
    if (sources.some((name) => isOwn(name) && !seen.has(mirror.pathOf(name))))
      throw new SetupError(
        'with TypeScript 7.0, `build` needs a tsconfig with no absolute paths. Or install 7.1.',
      );
    for (const [source, text] of texts) fs.writeFileSync(mirror.pathOf(source), text);
    const config = `${mirror.pathOf(file)}.all.json`;
    const files = [...(shown.files ?? []).map(absolute), ...[...texts.keys()].filter(isOwn)];
    fs.writeFileSync(
      config,
      JSON.stringify(
        listing(
          file,
          files.map((name) => mirror.pathOf(name)),
          shown,
        ),
      ),
    );
    const places = [
      '--rootDir',
      mirror.pathOf(rootDir),
      ...(outDir ? ['--outDir', mirror.pathOf(outDir)] : []),
    ];
    const printed = ask('--project', config, ...flags, ...places, ...JAVASCRIPT_ONLY, '--listEmittedFiles');
    const emitted = new Set([...printed.matchAll(/^TSFILE: +(.*)/gm)].map(([, name]) => path.resolve(name!)));
    if (!emitted.size && [...texts.keys()].some((name) => isOwn(name) && /\.[cm]?tsx?$/i.test(name)))
      throw new SetupError(
        `TypeScript 7.0 did not compile the contracts. Install 7.1. It said: ${printed.trim()}`,
      );
    const outputsOf = (source: string): Map<string, string> => {
      const names = outputNames(outDir ? path.join(outDir, path.relative(rootDir, source)) : source);
      const written = names.filter((name) => emitted.has(mirror.pathOf(name)));
      return new Map(written.map((name) => [name, fs.readFileSync(mirror.pathOf(name), 'utf8')]));
    };
    return new Map([...texts.keys()].map((source) => [source, outputsOf(source)]));
  }

  return {
    file,
    options,
    references: (shown.references ?? []).map((reference) => absolute(reference.path)),
    sources,
    emit(texts) {
      const mirror = new Mirror();
      try {
        return emitIn(mirror, texts);
      } finally {
        mirror.remove();
      }
    },
  };
}

/** A config to stand beside `file`, with its options and with these files, whether or not anything imports them. */
function listing(file: string, files: string[], { references }: Shown): object {
  return { extends: `./${path.basename(file)}`, files: [...new Set(files)], include: [], references };
}

function sourcesOf(ask: Ask, config: string, flags: string[]): string[] {
  // The project itself may be in a package's folder.
  const folder = path.dirname(config) + path.sep;
  const isOfPackage = (name: string): boolean =>
    path.resolve(name).replace(folder, '').split(path.sep).includes('node_modules');
  return ask('--project', config, ...flags, '--listFilesOnly', '--explainFiles', 'false')
    .split(/\r?\n/)
    .filter((name) => path.isAbsolute(name) && !isDeclaration(name) && !isOfPackage(name))
    .filter((name) => fs.existsSync(name));
}

function outputNames(file: string): string[] {
  const script = file.replace(/\.([cm]?)[jt]sx?$/i, '.$1js');
  const scripts = file.endsWith('x') ? [script, `${script}x`] : [script];
  return scripts.flatMap((name) => [name, `${name}.map`]);
}

/** Repeats the file system under a temporary folder, so that every relative path and every package resolves alike. */
class Mirror {
  readonly #root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'contract-macro-')));

  pathOf(file: string): string {
    return path.join(this.#root, path.resolve(file).replace(':', ''));
  }

  /** The folders that lead to these files and to the output are real, so tsc writes through no link. Others are links. */
  reflect(files: string[], outDir: string | undefined): void {
    const inputs = new Set(files.flatMap((file) => withParents(path.dirname(path.resolve(file)))));
    for (const folder of [...inputs, ...(outDir ? [outDir] : [])])
      fs.mkdirSync(this.pathOf(folder), { recursive: true });
    for (const folder of inputs)
      for (const name of namesIn(folder)) this.#reflectEntry(path.join(folder, name));
  }

  #reflectEntry(file: string): void {
    const twin = this.pathOf(file);
    try {
      if (fs.existsSync(twin)) return;
      if (fs.statSync(file).isDirectory()) fs.symlinkSync(file, twin, 'junction');
      else if (READ_BY_TSC.test(file)) fs.writeFileSync(twin, fs.readFileSync(file));
    } catch {
      // What we may not read, in some folder above the project, tsc may not read either.
    }
  }

  /** This does not follow links. */
  remove(): void {
    fs.rmSync(this.#root, { recursive: true, force: true });
  }
}

function withParents(folder: string): string[] {
  return folder === path.dirname(folder) ? [folder] : [folder, ...withParents(path.dirname(folder))];
}

function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}
