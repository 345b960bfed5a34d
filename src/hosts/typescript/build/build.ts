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
import { compilesNothing, flagThatHidesRounds, withoutBuildMode } from './flags.ts';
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
  readConfigs(): Configs;
  settings: Settings;
}

/** By path. One that cannot be read has no value. */
type Configs = Map<string, Config | undefined>;

/** The projects as they were at one moment, with their contracts expanded. */
interface Expanded {
  builds: ProjectBuild[];
  /** The paths of the configs that could not be read. */
  unread: string[];
}

/** tsc's exit codes. */
const ERRORS_AND_NO_OUTPUT = 1;
const ERRORS_AND_OUTPUT = 2;

/** Gives the exit code. Throws a `SetupError` or an `OptionError`. */
export async function build(request: Request, reporter: Reporter): Promise<number> {
  const { project, withReferences, flags } = request;
  const typescript = findTypeScript(path.dirname(configPath(project)));
  const tsc = await locateTsc(typescript);
  const target = project === undefined ? [] : withReferences ? [project] : ['--project', project];
  const args = [...(withReferences ? ['--build'] : []), ...target, ...flags];
  if (compilesNothing(flags)) return runTsc(tsc, args);

  const compiler = await compilerOf(typescript, tsc, withReferences);
  try {
    const optionFlags = withoutBuildMode(flags);
    const operands = compiler.operandsOf(optionFlags);
    // What is wrong with a flag is tsc's to say. If it finds nothing wrong, it has left the contracts as they were.
    if (!operands) return (await runTsc(tsc, args)) || notCompiled(`the flags \`${flags.join(' ')}\``);
    if (operands.length && !withReferences)
      throw new SetupError('`build` compiles a project, and takes no files. Name a tsconfig.json with `-p`.');

    const files = [...(project === undefined && operands.length ? [] : [project]), ...operands].map(
      configPath,
    );
    const readConfigs = (): Configs => configsOf(compiler, files, optionFlags, withReferences);
    const settings = { ...request, major: parseInt(typescript.version) };
    const job = { request, reporter, compiler, tsc, args, readConfigs, settings };
    return await (request.watch ? watch(job) : buildOnce(job));
  } finally {
    compiler.release();
  }
}

async function compilerOf(typescript: TypeScript, tsc: Tsc, withReferences: boolean): Promise<Compiler> {
  if (!typescript.isNative) return classicCompiler(loadClassic(typescript));
  return typescript.version.startsWith('7.0.')
    ? mirrorCompiler(tsc, withReferences)
    : nativeCompiler(typescript);
}

/** For what tsc took and we could not. Its output must not pass for a finished build. */
function notCompiled(cause: string): never {
  throw new SetupError(
    `tsc ran, but no contract was compiled, since TypeScript's API does not read ${cause}. Do not use the output.`,
  );
}

/** Reads the projects afresh. */
function expandAll({ compiler, readConfigs, settings }: Job): Expanded {
  compiler.release();
  const configs = [...readConfigs()];
  return {
    builds: configs.flatMap(([, config]) => (config ? new ProjectBuild(config, settings) : [])),
    unread: configs.flatMap(([file, config]) => (config ? [] : file)),
  };
}

/**
 * Our part is made while tsc does its own, so that its files are replaced as soon as they are there. With `--build`
 * it must wait: a project's JavaScript depends on the declarations of its references, as for a `const enum`.
 */
function emitEarly({ request }: Job, { builds }: Expanded): void {
  if (!request.withReferences) for (const project of builds) project.emit();
}

/** Replaces what tsc has written. Gives the projects that it wrote, which are read again if `early` will not do. */
function finish(job: Job, early: Expanded | undefined, tscFailed: boolean): Expanded {
  // tsc may have read a file that was saved after we read it, and then a watch has no further round.
  const isCurrent =
    early && !job.request.withReferences && early.builds.every((project) => project.isCurrent());
  const expanded = isCurrent ? early : expandAll(job);
  if (!isCurrent) for (const project of expanded.builds) project.emit();
  for (const project of expanded.builds) project.write(tscFailed);
  return expanded;
}

async function buildOnce(job: Job): Promise<number> {
  const { reporter, tsc, args } = job;
  const early = expandAll(job);
  if (early.builds.some(({ config, failures }) => config.options.noEmitOnError && failures.length))
    return reportOnly(job, early.builds);

  const exit = runTsc(tsc, args);
  try {
    emitEarly(job, early);
  } finally {
    await exit;
  }
  const code = await exit;
  const { builds, unread } = finish(job, early, code !== 0);
  const errors = report(builds, code !== 0, reporter);
  if (!code && unread.length) notCompiled(unread.join(' or '));
  return code || (errors ? ERRORS_AND_OUTPUT : 0);
}

/** Under `noEmitOnError`, an error in a contract lets tsc check the types, but not write. */
async function reportOnly({ request, reporter, tsc, args }: Job, builds: ProjectBuild[]): Promise<number> {
  // A project is checked against what its references have written, so tsc refuses `--noEmit` for those.
  const canCheck = !request.withReferences || builds.every(({ config }) => !config.references.length);
  const code = canCheck ? await runTsc(tsc, [...args, '--noEmit']) : 0;
  report(builds, code !== 0, reporter);
  return ERRORS_AND_NO_OUTPUT;
}

/** Each round goes as `buildOnce` does. */
function watch(job: Job): Promise<number> {
  const { request, reporter, tsc, args, readConfigs } = job;
  const hiding = flagThatHidesRounds(args);
  if (hiding) throw new SetupError(`\`--watch\` follows tsc's messages, so it cannot go with \`${hiding}\`.`);
  // tsc writes to our pipe, so it cannot see the terminal.
  const isPretty = process.stdout.isTTY && !process.env.NO_COLOR && !args.includes('--pretty');
  const pretty =
    isPretty && [...readConfigs().values()].every((config) => config?.options.pretty !== false)
      ? ['--pretty']
      : [];
  let early: Expanded | undefined;
  return watchTsc(tsc, [...args, ...pretty], {
    print: reporter.print,
    begin() {
      if (!request.withReferences) emitEarly(job, (early = expandAll(job)));
    },
    end(errors) {
      const { builds } = finish(job, early, errors > 0);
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

function configsOf(compiler: Compiler, files: string[], flags: string[], withReferences: boolean): Configs {
  const configs: Configs = new Map();
  // A set's iterator also visits what is added on the way.
  const queue = new Set(files);
  for (const file of queue) {
    const config = compiler.readConfig(file, flags);
    configs.set(file, config);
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
