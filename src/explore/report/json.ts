// The format of `contract-macro test --format json`. Within a version, fields are only ever added.
import type { Result } from './result.ts';
import type { Script } from './script.ts';

const VERSION = 1;

export function jsonOf(results: Result[], seed: number): object {
  return { version: VERSION, seed, targets: results.map(entryOf) };
}

function entryOf(result: Result): object {
  const { name, file, line, status, reason, accepted, discarded, conditions, branches, thrown, notes, bug } =
    result;
  return {
    ...{ name, file, line, status, reason, accepted, discarded, conditions, branches, thrown, notes },
    call: textOf((bug ?? result).script),
    failure: bug && {
      kind: bug.kind,
      message: bug.message,
      violation: bug.violation,
      at: bug.at,
      extreme: !!bug.isExtreme,
      race: !!bug.isRace,
    },
  };
}

function textOf(script: Script | undefined): string | undefined {
  return script?.statements.join(';\n') || undefined;
}
