/* Finds files as TypeScript does: by `paths`, with no extension, and with `./x.js` written for `./x.ts`. */

import { statSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { mainOf, tsconfigOf } from './surroundings.ts';

const EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '.json'];
const WRITTEN_FOR: Record<string, string[]> = {
  '.js': ['.ts', '.tsx', '.jsx'],
  '.jsx': ['.tsx', '.ts'],
  '.mjs': ['.mts'],
  '.cjs': ['.cts'],
};
const NOT_FOUND = ['ERR_MODULE_NOT_FOUND', 'MODULE_NOT_FOUND', 'ERR_UNSUPPORTED_DIR_IMPORT'];
export const RELATIVE = /^\.{1,2}(?:\/|$)/;
const PACKAGE_NAME = /^(?:@[^/]+\/)?[^./#][^/\\]*$/;
const TYPESCRIPT = /\.(?:[cm]?ts|tsx)$/i;
const DECLARATIONS = /\.d\.[cm]?ts$/;

/** Who asks, in the form of the context that Node gives a hook. */
export interface Importer {
  parentURL?: string | undefined;
  conditions: Iterable<string>;
}

/** Yields specifiers for Node to try, and is sent the error of each that fails. */
export type Candidates = Generator<string, never, unknown>;

/** A file that Node finds by itself wins over those that we would guess, but `paths` come first. */
export function* candidatesFor(specifier: string, { parentURL, conditions }: Importer): Candidates {
  const isRequire = [...conditions].includes('require');
  const parent = parentURL?.startsWith('file:') ? parentURL : undefined;
  const known = parent && knownFile(specifier, parent, isRequire);
  if (known) yield known;
  const error = yield specifier;
  if (NOT_FOUND.includes((error as NodeJS.ErrnoException).code ?? '')) {
    const [path, query] = splitQuery(specifier);
    // Another spelling of a package's bare name would be another package.
    if (!PACKAGE_NAME.test(path)) for (const spelling of otherSpellings(path)) yield spelling + query;
    const file = (parent && aliasOf(path, fileURLToPath(parent))?.file) || fileBehind(error);
    if (file) yield isRequire ? file : pathToFileURL(file).href + query;
  }
  // This error names what the user wrote.
  throw error;
}

export function resolveFirst<T>(candidates: Candidates, resolve: (specifier: string) => T): T {
  for (let step = candidates.next(); ;) {
    try {
      return resolve(step.value);
    } catch (error) {
      step = candidates.next(error);
    }
  }
}

/** What we can tell without Node, whose errors are too slow to meet at every import. */
function knownFile(specifier: string, parentURL: string, isRequire: boolean): string | undefined {
  const [path, query] = splitQuery(specifier);
  if (RELATIVE.test(path)) {
    if (isRequire) return requiredSource(specifier, fileURLToPath(parentURL));
    const url = new URL(specifier, parentURL);
    const file = existingFile(fileURLToPath(url));
    return file && pathToFileURL(file).href + url.search + url.hash;
  }
  const alias = aliasOf(path, fileURLToPath(parentURL));
  if (!alias || alias.yieldsToPackage) return undefined;
  return isRequire ? alias.file : pathToFileURL(alias.file).href + query;
}

/** `require` has guesses of its own, but in TypeScript `./config` means `config.ts`, even beside a `config.json`. */
function requiredSource(specifier: string, importer: string): string | undefined {
  if (!TYPESCRIPT.test(importer)) return undefined;
  const file = existingFile(join(dirname(importer), specifier));
  // Still relative, because `require.resolve` may have been given other folders to start from.
  return file && TYPESCRIPT.test(file) ? `./${relative(dirname(importer), file)}` : undefined;
}

interface Alias {
  file: string;
  /** An installed package of that name is what the importer means. */
  yieldsToPackage: boolean;
}

/** The file that `paths` or `baseUrl` lead to. */
export function aliasOf(specifier: string, importer: string): Alias | undefined {
  if (isBuiltin(specifier) || RELATIVE.test(specifier) || /^(?:\/|[a-z]+:)/i.test(specifier))
    return undefined;
  for (const place of tsconfigOf(importer).placesOf(specifier)) {
    const file = existingFile(place);
    if (!file) continue;
    // TypeScript never takes `firebase` for a `firebase.json`.
    const isGuessedJson = file.endsWith('.json') && !place.endsWith('.json');
    // Where `*` leads to `node_modules/*`, only Node knows the package's `exports`.
    const isThePackage = join(place).endsWith(join('/node_modules', specifier));
    return { file, yieldsToPackage: isGuessedJson || isThePackage };
  }
  return undefined;
}

/** The `exports`, `imports` or `main` of a package may name a `.js` file of which there is only the source. */
function fileBehind(error: unknown): string | undefined {
  const { url, message } = error as Error & { url?: string };
  const path = url?.startsWith('file:')
    ? fileURLToPath(url)
    : /^Cannot find (?:module|package) '((?:\/|[a-z]:\\)[^']+)'/i.exec(message)?.[1];
  return path && existingFile(path);
}

/** The file that a path stands for. In a folder, an index in TypeScript wins over a `main`, which may be an old build. */
export function existingFile(path: string): string | undefined {
  const first = (paths: string[]): string | undefined => paths.map((file) => join(file)).find(isCode);
  const named = first([path, ...withExtensions(path)]);
  if (named) return named;
  const index = first(indexesOf(path));
  if (index && TYPESCRIPT.test(index)) return index;
  const main = mainOf(path);
  return (main && first([main, ...otherSpellings(main)])) ?? index;
}

function otherSpellings(path: string): string[] {
  return [...withExtensions(path), ...indexesOf(path)];
}

function withExtensions(path: string): string[] {
  if (/(?:^|[\\/])\.{0,2}$/.test(path)) return [];
  const [, stem, written = ''] = /^(.*?)(\.\w+)?$/s.exec(path)!;
  const sources = (WRITTEN_FOR[written] ?? []).map((extension) => stem + extension);
  return [...sources, ...EXTENSIONS.map((extension) => path + extension)];
}

function indexesOf(folder: string): string[] {
  return EXTENSIONS.map((extension) => `${folder.replace(/[\\/]$/, '')}/index${extension}`);
}

function isCode(path: string): boolean {
  try {
    return !DECLARATIONS.test(path) && Boolean(statSync(path, { throwIfNoEntry: false })?.isFile());
  } catch {
    // A part of the path is a file, and not a folder.
    return false;
  }
}

function splitQuery(specifier: string): [path: string, query: string] {
  const start = specifier.indexOf('?');
  return start < 0 ? [specifier, ''] : [specifier.slice(0, start), specifier.slice(start)];
}
