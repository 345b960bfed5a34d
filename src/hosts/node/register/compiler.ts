/* What `register` does with a file that is not in its cache: expand the contracts, then lower what Node lacks. */

import { pathToFileURL } from 'node:url';
import type { Warning } from '../../babel/warnings.ts';
import { parseSource } from '../../transform/parse.ts';
import { withoutBom } from '../../transform/project.ts';
import type { SourceMap } from '../../transform/source-map.ts';
import { type Source, transform } from '../../transform/transform.ts';
import { chainMaps, withInlineMap } from '../../transform/maps.ts';
import { type Format, type FormatClues, formatOf } from './format.ts';
import { lower, RESERVE_COMMONJS_NAMES } from './lower.ts';
import { writableExports } from './writable-exports.ts';
import { Written } from './written.ts';

/** All that decides the output beside the code itself, and so the key of the cache. */
export type Job = Source & FormatClues;

export interface Compiled {
  source: string;
  warnings: Warning[];
}

export interface Lowered extends Compiled {
  format: Format;
  /** Whether a file that runs as CommonJS says `export default`. */
  exportsDefault: boolean;
}

export function compileJavaScript(code: string, source: Source): Compiled {
  const expanded = transform(code, source);
  if (!expanded) return { source: code, warnings: [] };
  return { source: withMap(expanded.code, expanded.map, source.filename), warnings: expanded.warnings };
}

export function compileAndLower(code: string, job: Job): Lowered {
  const text = withoutBom(code);
  const written = new Written(text, job.filename);
  const format = formatOf(written, job);
  const isCommonJs = format === 'commonjs';
  const expanded = transform(text, job);
  try {
    const reserved = isCommonJs && written.redeclaresCommonJs() ? RESERVE_COMMONJS_NAMES : '';
    const lowered = lower((expanded?.code ?? text) + reserved, job.filename, format, job.compilerOptions);
    const map = expanded ? chainMaps(lowered.map, expanded.map) : lowered.map;
    const ending = isCommonJs ? writableExports(written.constantExports()) : '';
    return {
      source: withMap(lowered.code + ending, map, job.filename),
      format,
      exportsDefault: isCommonJs && written.exportsDefault(),
      warnings: expanded?.warnings ?? [],
    };
  } catch (error) {
    // Where our own parser refuses the file too, its error is the one that every other door gives.
    parseSource(text, job.filename);
    throw error;
  }
}

/** Node reads the source from disk when it wants a line of it, so the map need not hold a copy. */
function withMap(code: string, { version, names, mappings }: SourceMap, filename: string): string {
  return withInlineMap(code, { version, names, mappings, sources: [pathToFileURL(filename).href] });
}
