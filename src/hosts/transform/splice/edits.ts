/*
 * Compares code as it was written with the same code after expansion, and finds the parts of the text that must
 * change. The comparison is by structure alone, so it knows nothing of how contracts are expanded.
 *
 * Only statements, class members and arrows are ever replaced: they need no parentheses, wherever they stand.
 */

import * as t from '@babel/types';
import { type Slots, slotsOf } from './slots.ts';

/** The text from `start` to `end`, which is that of `removed`, gives way to `added`. */
export interface Edit {
  start: number;
  end: number;
  removed: t.Node[];
  added: t.Node[];
  /** The statement or directive that the edit follows. */
  previous?: t.Node | undefined;
}

/** These say where a node stood and how it is laid out, not what it means. */
const LAYOUT_KEYS = new Set(['start', 'end', 'loc', 'leadingComments', 'innerComments', 'trailingComments']);

/** The edits that turn the text of `written` into `expanded`, in order. Nothing, if it must be printed anew. */
export function editsWithin(written: t.Node, expanded: t.Node): Edit[] | undefined {
  const edits: Edit[] = [];
  if (written === expanded) return edits;
  return compare(written, expanded, edits, true) ? edits.sort((a, b) => a.start - b.start) : undefined;
}

/** `replacesArrows` is false in the head of a `for`, where an `in` of the new arrow would need parentheses. */
function compare(written: t.Node, expanded: t.Node, edits: Edit[], replacesArrows: boolean): boolean {
  if (written === expanded) return true;
  if (written.type !== expanded.type) return false;
  if (!hasSameFields(written, expanded)) return false;

  return slotsOf(written.type).every(({ key, isList, isLoopHead }) => {
    const before = (written as unknown as Slots)[key];
    const after = (expanded as unknown as Slots)[key];
    if (before === after) return true;
    if (isList) return compareLists(written, before as t.Node[], after as t.Node[], edits);
    const replaces = replacesArrows && !isLoopHead;
    if (!Array.isArray(before) && !Array.isArray(after)) return compareChild(before, after, edits, replaces);
    const [was, is] = [before ?? [], after ?? []] as [t.Node[], t.Node[]];
    return (
      was.length === is.length && was.every((item, index) => compareChild(item, is[index], edits, replaces))
    );
  });
}

function hasSameFields(written: t.Node, expanded: t.Node): boolean {
  const childKeys = t.VISITOR_KEYS[written.type]!;
  const [before, after] = [written, expanded] as unknown as [Slots, Slots];
  const isSame = (key: string): boolean =>
    before[key] === after[key] || LAYOUT_KEYS.has(key) || childKeys.includes(key) || key.startsWith('_');
  return Object.keys(before).every(isSame) && Object.keys(after).every(isSame);
}

function compareChild(
  written: t.Node | null | undefined,
  expanded: t.Node | null | undefined,
  edits: Edit[],
  replacesArrows: boolean,
): boolean {
  if (!written || !expanded) return !written && !expanded;
  const count = edits.length;
  if (compare(written, expanded, edits, replacesArrows)) return true;
  edits.length = count;
  if (!replacesArrows || written.type !== 'ArrowFunctionExpression' || expanded.type !== written.type)
    return false;
  edits.push({ start: written.start!, end: written.end!, removed: [written], added: [expanded] });
  return true;
}

/** Keeps the items that still stand in their order, and replaces what is between them. */
function compareLists(holder: t.Node, written: t.Node[], expanded: t.Node[], edits: Edit[]): boolean {
  // An empty `case` has no brace to write before.
  if (!written.length && holder.type === 'SwitchCase') return !expanded.length;
  const origins = originsOf(written, expanded);
  let [nextWritten, nextExpanded] = [0, 0];
  const replaceUpTo = (writtenEnd: number, expandedEnd: number): void => {
    const added = expanded.slice(nextExpanded, expandedEnd);
    for (const edit of replacement(holder, written, [nextWritten, writtenEnd], added)) edits.push(edit);
  };

  origins.forEach((origin, index) => {
    const inner = origin >= nextWritten && editsWithin(written[origin]!, expanded[index]!);
    if (!inner) return;
    if (origin > nextWritten || index > nextExpanded) replaceUpTo(origin, index);
    for (const edit of inner) edits.push(edit);
    nextWritten = origin + 1;
    nextExpanded = index + 1;
  });
  replaceUpTo(written.length, expanded.length);
  return true;
}

/** For each expanded item, the index of the written one that it was made from, or -1. A copy shares its `loc`. */
function originsOf(written: t.Node[], expanded: t.Node[]): number[] {
  const indices = new Map(written.map(({ loc }, index) => [loc, index]));
  return expanded.map(({ loc }) => indices.get(loc) ?? -1);
}

function replacement(
  holder: t.Node,
  written: t.Node[],
  [from, to]: [number, number],
  added: t.Node[],
): Edit[] {
  const removed = written.slice(from, to);
  const previous = written[from - 1] ?? ('directives' in holder ? holder.directives.at(-1) : undefined);
  // One by one, so that the comments between them stay.
  if (!added.length)
    return removed.map((node, index) => ({
      start: node.start!,
      end: node.end!,
      removed: [node],
      added,
      previous: index ? undefined : previous,
    }));
  const start = removed[0]?.start ?? insertionPoint(holder, written[from - 1], written[from]);
  return [{ start, end: removed.at(-1)?.end ?? start, removed, added, previous }];
}

function insertionPoint(holder: t.Node, previous: t.Node | undefined, next: t.Node | undefined): number {
  if (previous) return previous.end!;
  if (!next) return holder.type === 'Program' ? holder.end! : holder.end! - 1;
  // The comments that open a file are pragmas and licences, and must stay first. Others belong to the next statement.
  if (holder.type === 'Program') return next.start!;
  // Emission may have handed it comments from outside its block.
  return (next.leadingComments?.find(({ start }) => start! > holder.start!) ?? next).start!;
}
