// The option `count`: how often each clause has run. The testing helpers and the Vitest reporter read it.
import { state } from './state.ts';

export interface Count {
  /** The clause, described as for a failure. In an import cycle it can run before its file has listed it. */
  site: string | undefined;
  runs: number;
}

/** This file's part of the state that copies of the runtime share. */
interface Counting {
  /** By `file:line:column`. Absent until a file that counts has loaded. */
  counts?: Map<string, Count>;
  onCount?: (() => void) | undefined;
}

export const counting = state as Counting;

/** Compiled code lists the clauses of a file as it loads. */
export function listClauses(sites: string[]): void {
  for (const site of sites) {
    const [, , place] = site.split(' | ');
    countAt(place!).site = site;
  }
}

export function countRun(place: string): void {
  countAt(place).runs++;
  counting.onCount?.();
}

function countAt(place: string): Count {
  const counts = (counting.counts ??= new Map<string, Count>());
  let count = counts.get(place);
  if (!count) counts.set(place, (count = { site: undefined, runs: 0 }));
  return count;
}
