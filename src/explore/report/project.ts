// What a saved test has to know of the project around it: its test runner, and how it imports its own files.
import fs from 'node:fs';
import path from 'node:path';
import { foldersAbove } from '../shapes/typescript/checker.ts';
import type { RunnerName } from './test-file.ts';

type Manifest = { type?: string } & Partial<
  Record<'scripts' | 'dependencies' | 'devDependencies', Record<string, string>>
>;

const RUNNER_PACKAGES: Record<string, RunnerName> = {
  vitest: 'vitest',
  jest: 'jest',
  mocha: 'mocha',
  '@types/bun': 'bun',
  'bun-types': 'bun',
};
const TYPESCRIPT_FILE = /\.[cm]?tsx?$/;

/** In a monorepo, the nearest package that names a runner decides. `file` is absolute. */
export function runnerFor(file: string): RunnerName {
  for (const { scripts, dependencies, devDependencies } of manifestsAbove(file)) {
    const inScript = /\b(vitest|jest|mocha|bun(?= test)|(node|tsx)(?= .*--test))\b/.exec(scripts?.test ?? '');
    if (inScript) return inScript[2] ? 'node' : (inScript[1] as RunnerName);
    const installed = Object.keys(RUNNER_PACKAGES).find(
      (name) => name in { ...dependencies, ...devDependencies },
    );
    if (installed) return RUNNER_PACKAGES[installed]!;
  }
  return 'node';
}

/** How a test beside `source` imports `file`. Both are absolute. */
export function specifierFor(file: string, source: string, runner: RunnerName): string {
  const relative = path
    .relative(path.dirname(source), file)
    .replaceAll(path.sep, '/')
    .replace(/^(?!\.\.\/)/, './');
  if (!TYPESCRIPT_FILE.test(file)) return relative;
  const written = extensionUsedNear(source);
  if (written?.includes('t')) return relative;
  // Jest finds no `.ts` file by `.js`, unless it has been told how.
  const isNeeded =
    written === undefined ? runner !== 'jest' && manifestsAbove(source)[0]?.type === 'module' : !!written;
  return isNeeded || /\.[cm]ts$/.test(file)
    ? relative.replace(/tsx?$/, 'js')
    : relative.replace(/\.tsx?$/, '');
}

/** The extension of the first relative import of code in the source, or else in a file beside it. It may be empty. */
function extensionUsedNear(source: string): string | undefined {
  const folder = path.dirname(source);
  const neighbours = fs
    .readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && TYPESCRIPT_FILE.test(entry.name))
    .map(({ name }) => path.join(folder, name));
  for (const file of [source, ...neighbours]) {
    for (const [, specifier] of fs.readFileSync(file, 'utf8').matchAll(/from\s*['"](\.\.?\/[^'"]*)['"]/g)) {
      const extension = /\.[cm]?[jt]sx?$/.exec(specifier!)?.[0];
      // Data and styles are imported by their full name in any project.
      const found = fs.statSync(path.join(folder, specifier!.replace(/\?.*/, '')), { throwIfNoEntry: false });
      if (extension?.includes('t') || !found?.isFile()) return extension ?? '';
    }
  }
  return undefined;
}

function manifestsAbove(file: string): Manifest[] {
  return foldersAbove(file).flatMap((folder) => {
    try {
      return (
        JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8').replace(/^\uFEFF/, '')) ?? []
      );
    } catch {
      return [];
    }
  });
}
