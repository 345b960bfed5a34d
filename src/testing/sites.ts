/** A check that the compiler has left in a function's source. `src/runtime/violation/site.ts` defines the format. */
export interface SiteInSource {
  kind: string;
  flags: string[];
  line: number;
  column: number;
  /** The function's source up to the check. */
  before: string;
}

const SITE =
  /["'`](pre|post|doubleCheck|onThrow|onYield|assert|loop\.\w+)((?: \w+)*) \| [^|\n]* \| [^|\n]*:(\d+):(\d+) \| /g;

export function sourceOf(fn: object): string {
  return Function.prototype.toString.call(fn);
}

export function sitesIn(source: string): SiteInSource[] {
  return [...source.matchAll(SITE)].map((match) => ({
    kind: match[1]!,
    flags: match[2]!.split(' '),
    line: Number(match[3]),
    column: Number(match[4]),
    before: source.slice(0, match.index),
  }));
}
