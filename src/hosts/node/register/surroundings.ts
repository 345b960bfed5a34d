/* What the package.json and the tsconfig.json above a file say about it. Each is read once. */

import { existsSync, readFileSync, writeSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import {
  createFilesMatcher,
  createPathsMatcher,
  parseTsconfig,
  type TsConfigJson,
  type TsConfigResult,
} from 'get-tsconfig';
import { inert } from '../../../wording.ts';
import { withoutBom } from '../../transform/project.ts';

/** The options that change what a file does. */
const OBEYED = [
  'module',
  'target',
  'experimentalDecorators',
  'useDefineForClassFields',
  'verbatimModuleSyntax',
  'jsx',
  'jsxFactory',
  'jsxFragmentFactory',
  'jsxImportSource',
] as const;

export type CompilerOptions = Pick<TsConfigJson.CompilerOptions, (typeof OBEYED)[number]>;

export interface Tsconfig {
  compilerOptions: CompilerOptions;
  /** The places that `paths` and `baseUrl` give for a specifier. */
  placesOf(specifier: string): string[];
}

const NO_TSCONFIG: Tsconfig = { compilerOptions: {}, placesOf: () => [] };
export const IN_PACKAGE = /[\\/]node_modules[\\/]/;

export function packageTypeOf(filename: string): string | undefined {
  const manifest = nearestManifest(dirname(filename));
  return manifest && readManifest(manifest).type;
}

/** The path that the package.json in this very folder gives as its `main`. */
export function mainOf(folder: string): string | undefined {
  const manifest = join(folder, 'package.json');
  const main = existsSync(manifest) && readManifest(manifest).main;
  return typeof main === 'string' ? join(folder, main) : undefined;
}

/** The nearest one, or the project among its `references` that has the file. Installed packages have none. */
export function tsconfigOf(filename: string): Tsconfig {
  const path = IN_PACKAGE.test(filename) ? undefined : nearestTsconfig(dirname(filename));
  const nearest = path && readTsconfig(path);
  if (!nearest) return NO_TSCONFIG;
  if (!nearest.references.length || nearest.includes(filename)) return nearest;
  return nearest.references.map(readTsconfig).find((other) => other?.includes(filename)) ?? nearest;
}

export function remembered<T>(compute: (key: string) => T): (key: string) => T {
  const results = new Map<string, T>();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key) as T;
  };
}

function finderOf(name: string): (folder: string) => string | undefined {
  const find = remembered((folder): string | undefined => {
    if (existsSync(join(folder, name))) return join(folder, name);
    return dirname(folder) === folder ? undefined : find(dirname(folder));
  });
  return find;
}

const nearestManifest = finderOf('package.json');
const nearestTsconfig = finderOf('tsconfig.json');

const readManifest = remembered((path): { type?: string; main?: unknown } => {
  try {
    return JSON.parse(withoutBom(readFileSync(path, 'utf8')));
  } catch (error) {
    const message = inert(`${path} cannot be read: ${(error as Error).message}`);
    throw Object.assign(new SyntaxError(message), { stack: `SyntaxError: ${message}` });
  }
});

interface ReadTsconfig extends Tsconfig {
  references: string[];
  includes(filename: string): boolean;
}

const readTsconfig = remembered((path): ReadTsconfig | undefined => {
  try {
    return describe({ path, config: parseTsconfig(path) });
  } catch (error) {
    // A deployment often lacks the package that `extends` names, and most programs run without it.
    writeSync(2, `contract.macro: ${inert(`${path} is ignored: ${(error as Error).message}`)}\n`);
    return undefined;
  }
});

function describe(tsconfig: TsConfigResult): ReadTsconfig {
  const { compilerOptions = {}, references = [] } = tsconfig.config;
  return {
    compilerOptions: Object.fromEntries(OBEYED.map((name) => [name, compilerOptions[name]])),
    placesOf: createPathsMatcher(tsconfig) ?? NO_TSCONFIG.placesOf,
    references: references.map(({ path }) =>
      resolve(dirname(tsconfig.path), path, path.endsWith('.json') ? '' : 'tsconfig.json'),
    ),
    includes: remembered((filename) => Boolean(createFilesMatcher(tsconfig)(filename))),
  };
}
