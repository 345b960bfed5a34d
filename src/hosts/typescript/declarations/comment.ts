/*
 * Puts a contract into a JSDoc comment, and takes it out again. It goes after the user's description and before the
 * first tag, of which it would otherwise be a part. Nothing else in the comment changes, so taking it out is exact.
 */
import type * as t from '@babel/types';

export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** Marks where our part of a comment starts. It runs to the first tag, or to the end. */
const HEADING = '**Contract** (contract.macro)';
const OUR_START = /(?:\r?\n[ \t]*\*)?\r?\n[ \t]*\* \*\*Contract\*\* \(contract\.macro\)(?=\r?\n)/;
/** Only a fence spans lines, so a stray backtick hides no tag. */
const CODE_OR_TAG = /(`{3,})[^]*?\1|(`+).*?\2|(?<=[\s*])@(?=\S)/g;

export function hasContracts(text: string): boolean {
  return text.includes(HEADING);
}

/** The edit that gives a comment back as it was before `addition`, if it has our part. */
export function removal(text: string, comment: t.Comment): Edit[] {
  const [from, to] = [comment.start!, comment.end!];
  const ours = OUR_START.exec(text.slice(from, to));
  if (!ours) return [];
  const start = from + ours.index;
  const tag = text.slice(start, to).search(/(?<=\s)@(?=\S)/);
  if (start === from + '/**'.length && tag < 0)
    return [{ start: from, end: to + /^\s*/.exec(text.slice(to))![0].length, text: '' }];
  return [{ start, end: endOfText(text, from, tag < 0 ? to - '*/'.length : start + tag), text: '' }];
}

export function addition(text: string, node: t.Node, blocks: string[]): Edit {
  const lineStart = text.lastIndexOf('\n', node.start!) + 1;
  const margin = (text.includes('\r\n') ? '\r\n' : '\n') + /^[ \t]*/.exec(text.slice(lineStart))![0];
  const lines = inertInComment([HEADING, ...blocks].join('\n\n')).split('\n');
  const ours = lines.map((line) => `${margin} *${line && ` ${line}`}`).join('');
  const insert = (at: number, added: string): Edit => ({ start: at, end: at, text: added });

  const doc = node.leadingComments?.findLast(
    ({ type, value }) => type === 'CommentBlock' && value[0] === '*',
  );
  if (!doc) return insert(node.start!, `/**${ours}${margin} */${margin}`);
  const tag = [...text.slice(doc.start, doc.end).matchAll(CODE_OR_TAG)].find(([match]) => match === '@');
  const at = endOfText(text, doc.start!, tag ? doc.start! + tag.index : doc.end! - '*/'.length);
  if (at > doc.start! + '/**'.length) return insert(at, `${margin} *${ours}`);
  // An empty comment stays apart, or `removal` would take it too.
  if (!tag) return insert(node.start!, `/**${ours}${margin} */${margin}`);
  return insert(at, text[at] === '@' ? `${ours} ` : ours);
}

/** Where the text before `limit` ends, without the spaces, line breaks and stars that follow it. */
function endOfText(text: string, commentStart: number, limit: number): number {
  const first = commentStart + '/**'.length;
  const lines = text.slice(first, limit).split('\n');
  while (lines.length > 1 && /^\s*\*?\s*$/.test(lines.at(-1)!)) lines.pop();
  return first + lines.join('\n').trimEnd().length;
}

/**
 * Prose comes escaped, but Markdown has no escapes in code. There an invisible word joiner goes into what would end the
 * comment, and before what TypeScript would take for a tag.
 */
function inertInComment(markdown: string): string {
  return markdown.replace(/(?<=\*)(?=\/)|(?<=^|[\s*{])(?=@)/g, '\u2060');
}

/** The edits must be in order, and apart. */
export function applyEdits(text: string, edits: Edit[]): string {
  const pieces = edits.map((edit, index) => text.slice(edits[index - 1]?.end ?? 0, edit.start) + edit.text);
  return pieces.join('') + text.slice(edits.at(-1)?.end ?? 0);
}
