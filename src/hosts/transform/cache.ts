/* A cache on disk that may be shared, damaged, deleted or read-only, at the cost of nothing but time. */

import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { compilerIdentity, digest, DIGEST_LENGTH } from './dist.ts';

/** In the nearest `node_modules`, and not in the system's temporary folder, where other users could plant code. */
export function cacheFolder(from: string = process.cwd()): string | undefined {
  const modules = join(from, 'node_modules');
  if (existsSync(modules)) return join(modules, '.cache', 'contract.macro');
  return dirname(from) === from ? undefined : cacheFolder(dirname(from));
}

/** Where entries are kept. An entry is one line of text, and one that is missing reads as empty. */
export interface Store {
  read(key: string): string;
  write(key: string, entry: string): void;
}

/**
 * Gives what `compute` gave before for the same `settings` and `code`, which between them must decide its result.
 * An edit of the code replaces the entry, so the cache does not grow as the user works.
 */
export function cached<T>(store: Store | undefined, settings: object, code: string, compute: () => T): T {
  if (!store) return compute();
  const key = digest(JSON.stringify(settings));
  // An entry opens with a seal over its inputs and its contents, so one test finds it stale, damaged or half written.
  const sealOf = (json: string): string => digest([compilerIdentity(), key, code, json].join('\0'));

  const entry = store.read(key);
  const stored = entry.slice(DIGEST_LENGTH);
  if (stored && entry.startsWith(sealOf(stored))) return JSON.parse(stored) as T;

  const result = compute();
  const json = JSON.stringify(result);
  store.write(key, sealOf(json) + json);
  return result;
}

/** A file for each entry, for a process that may need only a few of them. */
export function filesIn(folder: string | undefined): Store | undefined {
  if (!folder) return undefined;
  return {
    read: (key) => readOrEmpty(join(folder, key)),
    write: (key, entry) => writeIfPossible(join(folder, key), entry, 'w'),
  };
}

/**
 * One file for all entries, for a process that goes through a whole project: to make a file for each would take a tenth
 * of its time. Entries are appended, so processes can share the file, and the last for a key counts.
 */
export function journalAt(file: string): Store {
  const lineOf = (key: string, entry: string): string => `\n${key}${entry}`;
  const lines = readOrEmpty(file).split('\n').filter(Boolean);
  const entries = new Map(lines.map((line) => [line.slice(0, DIGEST_LENGTH), line.slice(DIGEST_LENGTH)]));
  const isMostlyReplaced = lines.length > 2 * entries.size;
  if (isMostlyReplaced)
    writeIfPossible(file, Array.from(entries, ([key, entry]) => lineOf(key, entry)).join(''), 'w');

  let unsaved = '';
  function save(): void {
    writeIfPossible(file, unsaved, 'a');
    unsaved = '';
  }
  return {
    read: (key) => entries.get(key) ?? '',
    write(key, entry): void {
      entries.set(key, entry);
      // A bundler hands over many modules in one turn of the event loop.
      if (!unsaved) setImmediate(save);
      unsaved += lineOf(key, entry);
    },
  };
}

export function readOrEmpty(file: string): string {
  try {
    // Asked first, since an error costs more than a read.
    return existsSync(file) ? readFileSync(file, 'utf8') : '';
  } catch {
    return '';
  }
}

function writeIfPossible(file: string, text: string, flag: 'w' | 'a'): void {
  try {
    if (!existsSync(dirname(file))) mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text, { flag });
  } catch {
    // The next run compiles the file again.
  }
}
