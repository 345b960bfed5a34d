// Joins the counts of all test files, and words the result.
import path from 'node:path';
import { readSite, type Check } from '../../runtime/violation/site.ts';
import { clip, inert } from '../../runtime/violation/text.ts';
import type { FileCounts } from './meta.ts';

export interface TestFileCounts {
  /** The root of the file's project, which the places of its clauses are relative to. */
  root: string;
  counts: FileCounts;
}

export interface Clause extends Check {
  /** Relative to the root of the whole run. */
  file: string;
  hasRun: boolean;
}

const MAX_CONDITION_LENGTH = 80;

/** The project's own clauses, in the order of their files and lines. */
export function joinCounts(testFiles: TestFileCounts[], runRoot: string): Clause[] {
  const clauses = new Map<string, Clause>();
  for (const { root, counts } of testFiles) {
    for (const { site, runs } of counts) {
      const check = readSite(site);
      const { file: written, line, column } = check.location;
      const file = path.relative(runRoot, path.resolve(root, written)).replaceAll(path.sep, '/');
      if (file.split('/').includes('node_modules')) continue;
      const place = `${file}:${line}:${column}`;
      clauses.set(place, { ...check, file, hasRun: runs > 0 || !!clauses.get(place)?.hasRun });
    }
  }
  return [...clauses.values()].sort(
    (a, b) =>
      a.file.localeCompare(b.file) ||
      a.location.line - b.location.line ||
      a.location.column - b.location.column,
  );
}

export function summarise(clauses: Clause[]): string {
  if (!clauses.length)
    return 'Contracts: no clause was counted. The tests loaded none, or checks or the option `count` are off.';
  const idle = clauses.filter((clause) => !clause.hasRun);
  const total = `${clauses.length} ${clauses.length === 1 ? 'clause' : 'clauses'}`;
  const headline = `Contracts: ${clauses.length - idle.length} of ${total} ran.`;
  return idle.length ? [`${headline} Never run:`, ...idle.map(describe)].join('\n') : headline;
}

function describe({ file, location, kind, functionName, condition }: Clause): string {
  const owner = functionName && `${/^(loop|assert)/.test(kind) ? ' in' : ' of'} ${functionName}`;
  const text = condition && ': ' + clip(condition.replace(/\s+/g, ' '), MAX_CONDITION_LENGTH);
  return inert(`  ${file}:${location.line}:${location.column}  ${kind}${owner}${text}`);
}
