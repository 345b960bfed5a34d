// A build's questions, put to TypeScript 5.9 or 6.
import path from 'node:path';
import type classic from 'typescript';
import { type Compiler, type Config, JAVASCRIPT_ONLY } from './compiler.ts';

type Api = typeof classic;
/** Parsing the standard library is most of making a program, so programs share the files that they agree on. */
type ParsedFiles = Map<string, classic.SourceFile>;

export function classicCompiler(ts: Api): Compiler {
  const parsedFiles: ParsedFiles = new Map();
  return {
    operandsOf(flags) {
      const { errors, fileNames } = ts.parseCommandLine(flags);
      return errors.length ? undefined : fileNames;
    },
    readConfig(file, flags) {
      const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
      const parsed = ts.getParsedCommandLineOfConfigFile(file, optionsOf(ts, flags), host);
      return parsed && configOf(ts, file, parsed, parsedFiles);
    },
    release() {},
  };
}

/** A path on the command line is relative to the current folder. */
function optionsOf(ts: Api, flags: string[]): classic.CompilerOptions {
  const { options } = ts.parseCommandLine(flags);
  const absolute = (file: string): string => path.resolve(file).replaceAll(path.sep, '/');
  for (const key of ['outDir', 'rootDir', 'declarationDir', 'baseUrl'] as const)
    if (options[key]) options[key] = absolute(options[key]);
  for (const key of ['rootDirs', 'typeRoots'] as const)
    if (options[key]) options[key] = options[key].map(absolute);
  return options;
}

function configOf(
  ts: Api,
  file: string,
  parsed: classic.ParsedCommandLine,
  parsedFiles: ParsedFiles,
): Config {
  const { fileNames, projectReferences = [] } = parsed;
  const options = { ...parsed.options, ...JAVASCRIPT_ONLY, declaration: false, composite: false };
  // A composite project's root is its folder, and that must outlast the option.
  if (parsed.options.composite) options.rootDir ??= path.dirname(file);
  const programWith = (rootNames: string[], texts: Map<string, string>): classic.Program =>
    ts.createProgram({
      rootNames,
      options,
      projectReferences,
      host: hostOf(ts, options, texts, parsedFiles),
    });
  const sources = sourcesOf(programWith(fileNames, new Map()));

  return {
    file,
    options: parsed.options,
    references: projectReferences.map((reference) => reference.path),
    sources,
    emit(texts) {
      const program = programWith([...new Set([...fileNames, ...sources])], texts);
      return new Map([...texts.keys()].map((source) => [source, outputsOf(program, source)]));
    },
  };
}

function sourcesOf(program: classic.Program): string[] {
  return program
    .getSourceFiles()
    .filter((source) => !source.isDeclarationFile && !program.isSourceFileFromExternalLibrary(source))
    .map(({ fileName }) => fileName);
}

function outputsOf(program: classic.Program, source: string): Map<string, string> {
  const outputs = new Map<string, string>();
  const file = program.getSourceFile(source);
  if (file) program.emit(file, (name, text, hasBom) => outputs.set(name, hasBom ? `\uFEFF${text}` : text));
  return outputs;
}

function hostOf(
  ts: Api,
  options: classic.CompilerOptions,
  texts: Map<string, string>,
  parsedFiles: ParsedFiles,
): classic.CompilerHost {
  const host = ts.createCompilerHost(options);
  // Only the options that change how a file is parsed and bound, so that the projects of a `--build` share too.
  const optionsKey = ts.createDocumentRegistry().getKeyForCompilationSettings(options);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  host.getSourceFile = (name, how) => {
    const text = texts.get(name) ?? host.readFile(name);
    if (text === undefined) return undefined;
    const key = JSON.stringify([name, how, optionsKey]);
    const known = parsedFiles.get(key);
    if (known?.text === text) return known;
    const file = ts.createSourceFile(name, text, how);
    parsedFiles.set(key, file);
    return file;
  };
  return host;
}
