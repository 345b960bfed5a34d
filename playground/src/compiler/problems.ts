import type { Warning } from '../../../src/hosts/babel/warnings.ts';
import type { Position, Problem } from './protocol.ts';

interface Thrown {
  message?: string;
  code?: string;
  reason?: string;
  fix?: string;
  loc?: Position;
  end?: Position;
  all?: Thrown[];
}

/** Turns what Babel or the compiler threw into plain data for the page. */
export function problemsOf(error: unknown): Problem[] {
  const thrown = error as Thrown;
  if (/call stack size|too much recursion/.test(withoutPlace(thrown.message ?? ''))) {
    return [{ reason: 'This code is nested too deeply to compile.' }];
  }
  return (thrown.all ?? [thrown]).map(({ message = '', code, reason, fix, loc, end }) => {
    const start = loc && { line: loc.line, column: loc.column };
    return reason ? { reason, code, fix, start, end } : { reason: withoutPlace(message), start };
  });
}

export function warningOf({ reason, code, fix, loc: { line, column }, end }: Warning): Problem {
  return { reason, code, fix, start: { line, column }, end };
}

/** Babel wraps its reason in the file's name, the position and a code frame; the editor shows those. */
function withoutPlace(message: string): string {
  const [firstLine = ''] = message.split('\n');
  return firstLine.replace(/^\S*playground\.ts: /, '').replace(/ \(\d+:\d+\):?$/, '');
}
