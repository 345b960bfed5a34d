// Turns a result of the search into what the page shows.
import type { TraceMap } from '@jridgewell/trace-mapping';
import { caveatsOf, evidenceOf, type Bug, type Result } from '../../../src/explore/index.ts';
import { clip, positionOf, readMessage } from '../runner/describe.ts';
import type { Finding } from './protocol.ts';

export function findingOf(result: Result, map: TraceMap): Finding {
  const { status, reason, bug, accepted, notes } = result;
  const script = (bug ?? result).script;
  return {
    status,
    reason,
    counts: accepted > 0 ? evidenceOf(result) : undefined,
    call: script && codeOf(script.statements),
    failure: bug && failureOf(bug, map),
    notes: [...(bug ? caveatsOf(bug) : []), ...notes],
  };
}

/** Several statements get a block, since their names may be taken where they are pasted. */
function codeOf(statements: string[]): string {
  if (statements.length === 1) return `${statements[0]};`;
  return ['{', ...statements.map((statement) => `  ${statement};`), '}'].join('\n');
}

function failureOf({ message, violation, at }: Bug, map: TraceMap): Finding['failure'] {
  if (violation) {
    return {
      type: 'violation',
      ...readMessage(message, map),
      observed: false,
      at: positionOf(violation.location),
    };
  }
  const [, line, column] = /:(\d+):(\d+)$/.exec(at ?? '') ?? [];
  const place = line ? positionOf({ line: Number(line), column: Number(column) }) : undefined;
  return { type: 'uncaught', text: clip(message), at: place };
}
