/* A cache on disk that may be shared, damaged, deleted or read-only, at the cost of nothing but time. */

import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { compilerIdentity, digest } from './dist.ts';

/** In the nearest `node_modules`, and not in the system's temporary folder, where other users could plant code. */
export function cacheFolder(from: string = process.cwd()): string | undefined {
  const modules = join(from, 'node_modules');
  if (existsSync(modules)) return join(modules, '.cache', 'contract.macro');
  return dirname(from) === from ? undefined : cacheFolder(dirname(from));
}

/**
 * Gives what `compute` gave before for the same `settings` and `code`, which between them must decide its result.
 * An edit of the code replaces the entry, so the cache does not grow as the user works.
 */
export function cached<T>(folder: string | undefined, settings: object, code: string, compute: () => T): T {
  if (!folder) return compute();
  const file = join(folder, digest(JSON.stringify(settings)));
  // An entry opens with a seal over its inputs and its contents, so one test finds it stale or damaged.
  const seal = (json: string): string => digest([compilerIdentity(), file, code, json].join('\0'));

  const [storedSeal, stored = ''] = readOrEmpty(file).split('\n');
  if (storedSeal === seal(stored)) return JSON.parse(stored) as T;

  const result = compute();
  const json = JSON.stringify(result);
  writeIfPossible(file, `${seal(json)}\n${json}`);
  return result;
}

function readOrEmpty(file: string): string {
  try {
    // Asked first, since an error costs more than a read.
    return existsSync(file) ? readFileSync(file, 'utf8') : '';
  } catch {
    return '';
  }
}

/** Another process may read half an entry, but its seal then fails, as that of any damaged one does. */
function writeIfPossible(file: string, text: string): void {
  try {
    if (!existsSync(dirname(file))) mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  } catch {
    // The next run compiles the file again.
  }
}
