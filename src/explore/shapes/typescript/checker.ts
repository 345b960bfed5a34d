// Opens files in the project's own TypeScript, and hides how the checker of 7 differs from that of 5.9 and 6.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createFilesMatcher, getTsconfig } from 'get-tsconfig';
import type ts from 'typescript';
import { loadClassic, loadNative, type TypeScript } from '../../../hosts/typescript/find.ts';

export type Enums = Pick<
  typeof ts,
  'TypeFlags' | 'SymbolFlags' | 'SyntaxKind' | 'SignatureKind' | 'ElementFlags'
>;

export interface Session {
  /** Only the methods that every version has are used. */
  checker: ts.TypeChecker;
  enums: Enums;
  sourceFile(file: string): ts.SourceFile | undefined;
  fileNames(): readonly string[];
  close(): void;
}

/** The parts of TypeScript 7's API that we use. */
interface NativeApi {
  /** It is `updateSnapshot` in 7.0. */
  createSnapshot?: NativeApi['updateSnapshot'];
  updateSnapshot(params: { openProjects: string[] }): {
    getProjects(): {
      checker: ts.TypeChecker;
      program: Pick<ts.Program, 'getSourceFile'> & { getSourceFileNames(): string[] };
    }[];
  };
  close(): void;
}

/** `files` are absolute. They are read with the options of `config`, whether or not it includes them. */
export async function openSession(
  found: TypeScript,
  config: string | undefined,
  files: string[],
): Promise<Session> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'contract-macro-'));
  try {
    const ownConfig = path.join(folder, 'tsconfig.json');
    fs.writeFileSync(ownConfig, JSON.stringify(configFor(config, files)));
    return found.isNative ? await openNative(found, ownConfig) : openClassic(found, ownConfig);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

function configFor(base: string | undefined, files: string[]): object {
  const defaults = { target: 'esnext', module: 'preserve', jsx: 'preserve', lib: ['esnext', 'webworker'] };
  const typeRoots = foldersAbove(files[0]!).map((folder) => path.join(folder, 'node_modules/@types'));
  const hasNodeTypes = typeRoots.some((root) => fs.existsSync(path.join(root, 'node')));
  return {
    extends: base,
    files: [...files, ...(base ? ambientFiles(base) : [])],
    include: [],
    compilerOptions: {
      ...(!base && { ...defaults, types: hasNodeTypes ? ['node'] : [] }),
      // Without `strictNullChecks`, `null` and `undefined` vanish from every union.
      ...{
        strictNullChecks: true,
        allowJs: true,
        noEmit: true,
        composite: false,
        incremental: false,
        typeRoots,
      },
    },
  };
}

/** The project's own `.d.ts` files, which may declare global types though nothing imports them. */
function ambientFiles(config: string): string[] {
  const below = (folder: string): string[] =>
    fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const file = path.join(folder, entry.name);
      if (!entry.isDirectory()) return /\.d\.[cm]?ts$/.test(entry.name) ? file : [];
      return /^(\.|node_modules$)/.test(entry.name) ? [] : below(file);
    });
  try {
    const isIncluded = createFilesMatcher(getTsconfig(config, path.basename(config))!);
    return below(path.dirname(config)).filter((file) => isIncluded(file));
  } catch {
    // A type that is missing for this reason is reported as one that cannot be made.
    return [];
  }
}

export function foldersAbove(file: string): string[] {
  const folder = path.dirname(file);
  return folder === file ? [] : [folder, ...foldersAbove(folder)];
}

function openClassic(found: TypeScript, config: string): Session {
  const typescript = loadClassic(found);
  const host = { ...typescript.sys, onUnRecoverableConfigFileDiagnostic: (): void => {} };
  const { fileNames, options } = typescript.getParsedCommandLineOfConfigFile(config, {}, host)!;
  const program = typescript.createProgram(fileNames, options);
  return {
    checker: program.getTypeChecker(),
    enums: typescript,
    sourceFile: (file) => program.getSourceFile(file),
    fileNames: () => program.getSourceFiles().map(({ fileName }) => fileName),
    close() {},
  };
}

async function openNative(found: TypeScript, config: string): Promise<Session> {
  const sync = await loadNative<Enums & { API: new (options: object) => NativeApi }>(found, 'sync');
  const { SyntaxKind } = await loadNative<Enums>(found, 'ast');
  const api = new sync.API({ cwd: process.cwd() });
  const snapshot = (api.createSnapshot ?? api.updateSnapshot).call(api, { openProjects: [config] });
  const { checker, program } = snapshot.getProjects()[0]!;
  return {
    checker,
    enums: { ...sync, SyntaxKind },
    sourceFile: (file) => program.getSourceFile(file),
    fileNames: () => program.getSourceFileNames(),
    close: () => api.close(),
  };
}

/** What is a property such as `types` in the classic API is a method such as `getTypes` in the native one. */
export function read<T>(holder: object, property: string): T {
  const members = holder as Record<string, unknown>;
  const getter = members[`get${property[0]!.toUpperCase()}${property.slice(1)}`];
  return (typeof getter === 'function' ? getter.call(holder) : members[property]) as T;
}

/** The native API gives a handle where the classic one gives a node. */
type Handle = ts.Declaration & { resolve?(): ts.Declaration; path?: string };

export function nodeOf<Node = ts.Declaration>(declaration: Handle | undefined): Node | undefined {
  return (declaration?.resolve ? declaration.resolve() : declaration) as Node | undefined;
}

/** It does not fetch the node, which for a library would mean fetching all of its file. */
export function fileOf(declaration: Handle | undefined): string {
  return (declaration?.resolve ? declaration.path : declaration?.getSourceFile().fileName) ?? '';
}
