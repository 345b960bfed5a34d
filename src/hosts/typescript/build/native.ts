// A build's questions, put to TypeScript 7.1 or later, which answers from a process of its own.
import fs from 'node:fs';
import { isDeclaration } from '../disk.ts';
import { loadNative, type TypeScript } from '../find.ts';
import { type Compiler, type CompilerOptions, type Config, JAVASCRIPT_ONLY } from './compiler.ts';

// The parts of `typescript/sync` and `typescript/fs` that are used here. Our own TypeScript is a classic one.
interface Api {
  parseCommandLine(flags: string[]): Parsed;
  parseConfigFile(file: string): Parsed;
  createSnapshot(parameters: object): { operation: { createdPrograms: [Program] } };
  close(): void;
}
interface Parsed {
  fileNames: string[];
  options: CompilerOptions;
  projectReferences?: { path: string }[];
  /** The options as they were written. */
  raw?: Record<string, unknown>;
  errors: unknown[];
}
interface Program {
  getSourceFileNames(): string[];
  getSourceFileMetadata(file: string): { isFromExternalLibrary: boolean };
  getJavaScriptEmit(files: string[]): { outputFiles: Map<string, { text: string; sourceFileName: string }> };
}
type Overlay = (files: [name: string, text: string][]) => object;

export async function nativeCompiler(typescript: TypeScript): Promise<Compiler> {
  const { API } = await loadNative<{ API: new (options: object) => Api }>(typescript, 'sync');
  const { createFileSystemLayer } = await loadNative<{ createFileSystemLayer: Overlay }>(typescript, 'fs');
  let running: Api | undefined;
  const api = (): Api => (running ??= new API({ cwd: process.cwd() }));
  return {
    operandsOf(flags) {
      const { errors, fileNames } = api().parseCommandLine(flags);
      return errors.length ? undefined : fileNames;
    },
    readConfig(file, flags) {
      if (!fs.existsSync(file)) return undefined;
      const parsed = api().parseConfigFile(file);
      const given = api().parseCommandLine(flags);
      // A flag with the value `null` takes an option away.
      const options = Object.fromEntries(
        Object.entries({ ...parsed.options, ...given.options }).filter(
          ([name]) => given.raw?.[name] !== null,
        ),
      );
      return configOf(api(), createFileSystemLayer, file, { ...parsed, options });
    },
    // The process remembers what it has read, so the next round of a watch gets a new one.
    release() {
      running?.close();
      running = undefined;
    },
  };
}

function configOf(api: Api, overlay: Overlay, file: string, parsed: Parsed): Config {
  const { fileNames, options, projectReferences = [] } = parsed;
  // The API serves editors, and would take the source of a reference for our own. tsc reads its declarations.
  const compilerOptions = { ...options, ...JAVASCRIPT_ONLY, disableSourceOfProjectReferenceRedirect: true };
  const programWith = (rootFiles: string[], texts: Map<string, string>): Program => {
    const createPrograms = [{ rootFiles, compilerOptions, options: { projectReferences } }];
    return api.createSnapshot({ fileSystem: overlay([...texts]), createPrograms }).operation
      .createdPrograms[0];
  };
  const written = programWith(fileNames, new Map());
  const sources = written
    .getSourceFileNames()
    .filter((name) => !isDeclaration(name) && !written.getSourceFileMetadata(name).isFromExternalLibrary);

  return {
    file,
    options,
    references: projectReferences.map((reference) => reference.path),
    sources,
    emit(texts) {
      const outputs = new Map([...texts.keys()].map((source) => [source, new Map<string, string>()]));
      const program = programWith([...new Set([...fileNames, ...sources])], texts);
      const { outputFiles } = program.getJavaScriptEmit([...texts.keys()]);
      for (const [name, { text, sourceFileName }] of outputFiles)
        outputs.get(sourceFileName)?.set(name, text);
      return outputs;
    },
  };
}
