/* Source maps for code that goes through two compilers: ours, and then one that removes the types. */

import remapping, { type EncodedSourceMap } from '@jridgewell/remapping';
import type { SourceMap } from './source-map.ts';

/** One map from the output of the later compiler to the input of the earlier. */
export function chainMaps(later: SourceMap, earlier: SourceMap): SourceMap {
  return { ...remapping([later, earlier] as EncodedSourceMap[], () => null) } as SourceMap;
}

export function withInlineMap(code: string, map: SourceMap): string {
  const data = Buffer.from(JSON.stringify(map)).toString('base64');
  return `${code}\n//# sourceMappingURL=data:application/json;charset=utf-8;base64,${data}`;
}

const INLINE_MAP = /\n\/\/# sourceMappingURL=data:application\/json[^,\n]*;base64,([\w+/=]*)\s*$/;

/** Undoes `withInlineMap`. */
export function splitInlineMap(text: string): { code: string; map?: SourceMap } {
  const match = INLINE_MAP.exec(text);
  if (!match) return { code: text };
  const map = JSON.parse(Buffer.from(match[1]!, 'base64').toString()) as SourceMap;
  return { code: text.slice(0, match.index), map };
}
