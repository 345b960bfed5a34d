// What compiled code tells the runtime about a check.

export type ViolationKind =
  | 'pre'
  | 'post'
  | 'doubleCheck'
  | 'onThrow'
  | 'onYield'
  | 'assert'
  | 'loop.pre'
  | 'loop.invariant'
  | 'loop.variant'
  | 'loop.post';

export interface SourceLocation {
  /** Relative to the project root. */
  file: string;
  line: number;
  /** Counts from 1. */
  column: number;
}

/** What is known of a check, whether it passed or failed. */
export interface Check {
  kind: ViolationKind;
  /** For `doubleCheck` only. */
  phase: 'entry' | 'exit' | undefined;
  functionName: string;
  /** The condition's source text. */
  condition: string;
  /** Source text → value, for each part of the condition that was evaluated. */
  values: Record<string, unknown>;
  location: SourceLocation;
  /** In a loop: how many cycles had begun. */
  iteration?: number;
}

export interface Site extends Check {
  flags: string[];
  /** `file:line:column` */
  place: string;
}

export type Values = Record<string, unknown> | undefined;

/** An operand that `&&`, `||`, `??`, `?:` or `?.` never reached. A literal, as reading an import has a cost. */
export const NOT_EVALUATED = '<not evaluated>';

/** In `observe`: an `old` that threw. */
export const noValue: symbol = /* @__PURE__ */ Symbol();

/**
 * Compiled code describes a check in one string, a format that later runtimes must go on reading:
 *
 *     kind flag… | function | file:line:column | condition
 *
 * `%` and `|` are percent-encoded in the function and the file. Unknown flags are ignored. The known ones:
 *
 *     entry, exit   the phase of a `doubleCheck`
 *     observe       the mode, if it is not `enforce`
 *     class         the clause is a class's, and not a function's
 *     when          the check stands under the option `when`
 *     midway        under `count`: a call of its function need not reach it
 *     inner         one generated arrow stands between the check and its function; it may be repeated
 *     nested        an unknown number of frames does, so blame must find the function by its name
 */
export function readSite(text: string, values: Values = {}): Site {
  const [head, name, encodedPlace, ...condition] = text.split(' | ') as [string, string, string];
  const [kind, ...flags] = head.split(' ');
  const place = decodeURIComponent(encodedPlace);
  const [, file, line, column] = /^(.*):(\d+):(\d+)$/s.exec(place)!;
  return {
    kind: kind as ViolationKind,
    phase: /entry|exit/.exec(head)?.[0] as Check['phase'],
    functionName: decodeURIComponent(name),
    condition: condition.join(' | '),
    values,
    location: { file: file!, line: +line!, column: +column! },
    flags,
    place,
  };
}

export function evaluated(values: Values = {}): Record<string, unknown> {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== NOT_EVALUATED));
}
