/*
 * `contract-macro build`. The real tsc compiles the source as written, which gives the errors, the declarations and
 * the files with no contracts. Then the JavaScript of each file with contracts is replaced by what the same TypeScript
 * makes of its expansion. Contracts must be expanded before types are removed, and types checked before that.
 */
import fs from 'node:fs';
import path from 'node:path';
import type { Warning } from '../../babel/warnings.ts';
import { isParseError } from '../../transform/parse.ts';
import type { Project } from '../../transform/project.ts';
import { findTypeScript, loadClassic, SetupError, type TypeScript } from '../find.ts';
import { classicCompiler } from './classic.ts';
import type { Compiler, Config } from './compiler.ts';
import { mirrorCompiler } from './mirror.ts';
import { nativeCompiler } from './native.ts';
import { type Failure, ProjectBuild, type Settings } from './project.ts';
import { locateTsc, runTsc, type Tsc, watchTsc } from './tsc.ts';

export interface Request extends Project {
  /** A tsconfig.json or its folder. Default: the nearest one. */
  project: string | undefined;
  /** As `tsc --build`. */
  withReferences: boolean;
  watch: boolean;
  standalone: boolean;
  /** Handed to tsc. */
  flags: string[];
}

export interface Reporter {
  print(text: string): void;
  /** Gives the number of errors in the file. */
  failure(failure: Failure): number;
  warning(warning: Warning): void;
}

interface Job {
  request: Request;
  reporter: Reporter;
  compiler: Compiler;
  tsc: Tsc;
  /** tsc's whole command line. */
  args: string[];
  readConfigs(): Config[];
  settings: Settings;
}

/** tsc's exit codes. */
const ERRORS_AND_NO_OUTPUT = 1;
const ERRORS_AND_OUTPUT = 2;
/** With these tsc compiles nothing. */
const COMPILES_NOTHING = /^--?(?:all|clean|dry|init|listFilesOnly|showConfig)$/i;
/** The flags that only `tsc --build` has, which TypeScript's API refuses. */
const OF_BUILD_MODE = /^--?(?:f|force|verbose|stopBuildOnErrors)$/i;
const HIDES_ROUNDS = /^--?(?:locale|q|quiet)$/i;

/** Gives the exit code. Throws a `SetupError` or an `OptionError`. */
export async function build(request: Request, reporter: Reporter): Promise<number> {
  const { project, withReferences, flags } = request;
  const typescript = findTypeScript(path.dirname(configPath(project)));
  const tsc = await locateTsc(typescript);
  const target = project === undefined ? [] : withReferences ? [project] : ['--project', project];
  const args = [...(withReferences ? ['--build'] : []), ...target, ...flags];
  if (flags.some((flag) => COMPILES_NOTHING.test(flag))) return runTsc(tsc, args);

  const compiler = await compilerOf(typescript, tsc);
  try {
    const optionFlags = flags.filter((flag) => !OF_BUILD_MODE.test(flag));
    const operands = compiler.operandsOf(optionFlags);
    if (!operands) return await runTsc(tsc, args);
    if (operands.length && !withReferences)
      throw new SetupError('`build` compiles a project, and takes no files. Name a tsconfig.json with `-p`.');

    const files = [...(project === undefined && operands.length ? [] : [project]), ...operands].map(
      configPath,
    );
    const readConfigs = (): Config[] => configsOf(compiler, files, optionFlags, withReferences);
    const settings = { ...request, major: parseInt(typescript.version) };
    const job = { request, reporter, compiler, tsc, args, readConfigs, settings };
    return await (request.watch ? watch(job) : buildOnce(job));
  } finally {
    compiler.release();
  }
}

async function compilerOf(typescript: TypeScript, tsc: Tsc): Promise<Compiler> {
  if (!typescript.isNative) return classicCompiler(loadClassic(typescript));
  return typescript.version.startsWith('7.0.') ? mirrorCompiler(tsc) : nativeCompiler(typescript);
}

/** Reads the projects afresh, and expands their contracts. */
function expandAll({ compiler, readConfigs, settings }: Job): ProjectBuild[] {
  compiler.release();
  return readConfigs().map((config) => new ProjectBuild(config, settings));
}

function emitAll(builds: ProjectBuild[]): ProjectBuild[] {
  for (const project of builds) project.emit();
  return builds;
}

/**
 * Our part is made while tsc does its own, so that its files are replaced as soon as they are there. With `--build`
 * it must wait: a project's JavaScript depends on the declarations of its references, as for a `const enum`.
 */
async function buildOnce(job: Job): Promise<number> {
  const { request, reporter, tsc, args } = job;
  let builds = expandAll(job);
  const isBlocked = builds.some(({ config, failures }) => config.options.noEmitOnError && failures.length);
  const exit = runTsc(tsc, isBlocked ? [...args, '--noEmit'] : args);
  try {
    if (!isBlocked && !request.withReferences) emitAll(builds);
  } finally {
    await exit;
  }
  if (!isBlocked && request.withReferences) builds = emitAll(expandAll(job));
  const code = await exit;
  if (!isBlocked) for (const project of builds) project.write(code !== 0);
  const errors = report(builds, code !== 0, reporter);
  if (isBlocked) return ERRORS_AND_NO_OUTPUT;
  return code || (errors ? ERRORS_AND_OUTPUT : 0);
}

/** Each round goes as `buildOnce` does. */
function watch(job: Job): Promise<number> {
  const { request, reporter, tsc, args, readConfigs } = job;
  const hiding = args.find((arg) => HIDES_ROUNDS.test(arg));
  if (hiding) throw new SetupError(`\`--watch\` follows tsc's messages, so it cannot go with \`${hiding}\`.`);
  // tsc writes to our pipe, so it cannot see the terminal.
  const isPretty = process.stdout.isTTY && !process.env.NO_COLOR && !args.includes('--pretty');
  const pretty =
    isPretty && readConfigs().every(({ options }) => options.pretty !== false) ? ['--pretty'] : [];
  let builds: ProjectBuild[] = [];
  return watchTsc(tsc, [...args, ...pretty], {
    print: reporter.print,
    begin() {
      if (!request.withReferences) builds = emitAll(expandAll(job));
    },
    end(errors) {
      if (request.withReferences) builds = emitAll(expandAll(job));
      for (const project of builds) project.write(errors > 0);
      return report(builds, errors > 0, reporter);
    },
  });
}

/** Gives the number of errors. A syntax error is tsc's to report. */
function report(builds: ProjectBuild[], tscFailed: boolean, reporter: Reporter): number {
  for (const warning of builds.flatMap(({ warnings }) => warnings)) reporter.warning(warning);
  return builds
    .flatMap(({ failures }) => failures)
    .filter(({ error }) => !(tscFailed && isParseError(error)))
    .reduce((count, failure) => count + reporter.failure(failure), 0);
}

function configsOf(compiler: Compiler, files: string[], flags: string[], withReferences: boolean): Config[] {
  const configs: Config[] = [];
  // A set's iterator also visits what is added on the way.
  const queue = new Set(files);
  for (const file of queue) {
    const config = compiler.readConfig(file, flags);
    if (config) configs.push(config);
    if (config && withReferences) for (const reference of config.references) queue.add(configPath(reference));
  }
  return configs;
}

/** Where tsc looks for its configuration. The file need not exist. */
function configPath(project: string | undefined): string {
  if (project !== undefined) {
    const isFolder = fs.statSync(project, { throwIfNoEntry: false })?.isDirectory();
    return path.resolve(project, isFolder ? 'tsconfig.json' : '');
  }
  for (let folder = process.cwd(); folder !== path.dirname(folder); folder = path.dirname(folder)) {
    const file = path.join(folder, 'tsconfig.json');
    if (fs.existsSync(file)) return file;
  }
  return path.resolve('tsconfig.json');
}
