import { eachMapping, TraceMap, type EncodedSourceMap } from '@jridgewell/trace-mapping';
import type { Expansion, Origin, Span } from './protocol.ts';
import { FILE, SCAFFOLD } from './provenance.ts';

interface Token {
  isWritten: boolean;
  /** Where in the source it comes from, if anywhere. */
  place?: { line: number; offset: number };
}

interface Row {
  text: string;
  tokens: Token[];
}

/** Reads from the source map which lines of output are generated, and what each one came from. */
export function annotate(
  source: string,
  code: string,
  map: EncodedSourceMap,
  clauses: Span[],
): Omit<Expansion, 'sizes' | 'warnings'> {
  const lines = linesOf(source);
  const rows = withParagraphs(closeLikeOpeners(readRows(code, map, lines)), source);
  const clauseOrigins = clauses.map((span): Origin => ({ ...span, isClause: true, lines: [] }));
  const lineOrigins = lines.map((span): Origin => ({ ...span, isClause: false, lines: [] }));
  const byOffset: Origin[][] = Array(source.length);
  for (const origin of clauseOrigins) {
    for (let offset = origin.from; offset < origin.to; offset++) (byOffset[offset] ??= []).push(origin);
  }
  const clausesAt = (offset: number): Origin[] => byOffset[offset] ?? [];

  const generatedLines: number[] = [];
  rows.forEach(({ tokens }, index) => {
    const origins = new Set<Origin | undefined>();
    for (const { place, isWritten } of tokens) {
      const around = place ? clausesAt(place.offset) : [];
      around.forEach((origin) => origins.add(origin));
      if (place && isWritten && around.length === 0) origins.add(lineOrigins[place.line - 1]);
    }
    origins.forEach((origin) => origin?.lines.push(index + 1));
    const [first] = tokens;
    if (first && (!first.isWritten || (first.place && clausesAt(first.place.offset).length > 0))) {
      generatedLines.push(index + 1);
    }
  });
  return {
    code: rows.map(({ text }) => text).join('\n'),
    generatedLines,
    origins: [...clauseOrigins, ...lineOrigins.filter((origin) => origin.lines.length > 0)],
  };
}

function linesOf(source: string): Span[] {
  let from = 0;
  return source.split(/[\n\u2028\u2029]/).map(({ length }) => {
    const span = { from, to: from + length };
    from += length + 1;
    return span;
  });
}

function readRows(code: string, map: EncodedSourceMap, lines: Span[]): Row[] {
  const rows = code.split('\n').map((text): Row => ({ text, tokens: [] }));
  eachMapping(new TraceMap(map), ({ generatedLine, source, originalLine: line, originalColumn }) => {
    if (source === null) return;
    const place = { line, offset: (lines[line - 1]?.from ?? 0) + originalColumn };
    const token = { isWritten: source === FILE, place: source === SCAFFOLD ? undefined : place };
    rows[generatedLine - 1]?.tokens.push(token);
  });
  return rows;
}

/** A line of closing brackets belongs with the line that opened them, whoever made the block. */
function closeLikeOpeners(rows: Row[]): Row[] {
  const lastAtIndent = new Map<number, Row>();
  return rows.map((row) => {
    const indent = row.text.search(/\S/);
    const opener = /^\s*[)\]}]+[,;]?$/.test(row.text) ? lastAtIndent.get(indent) : undefined;
    lastAtIndent.set(indent, row);
    return opener ? { ...row, tokens: opener.tokens.slice(0, 1) } : row;
  });
}

/** Babel drops blank lines. Putting the user's back keeps the two sides alike. */
function withParagraphs(rows: Row[], source: string): Row[] {
  return rows.flatMap((row, index) => {
    const [first] = row.tokens;
    const before = first?.isWritten && first.place ? source.slice(0, first.place.offset).slice(-80) : '';
    const startsParagraph = /\n[ \t]*\n[ \t]*$/.test(before) && !/^\s*[)\]}]/.test(row.text);
    const followsStatement = /[;}]$/.test(rows[index - 1]?.text ?? '');
    return startsParagraph && followsStatement ? [{ text: '', tokens: [] }, row] : [row];
  });
}
