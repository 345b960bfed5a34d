// Changes to a file's text, which an editor offers beside a diagnostic whose fix is mechanical.
import type * as t from '@babel/types';

/** Offsets count in the text that was parsed. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

export interface Suggestion {
  /** What the editor's menu shows: "Write `pre`". */
  title: string;
  /** They do not overlap. */
  edits: Edit[];
}

export function suggestion(title: string, ...edits: Edit[]): Suggestion {
  return { title, edits };
}

export function insert(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

export function replace(node: t.Node, text: string): Edit {
  return { start: node.start!, end: node.end!, text };
}

export function surround(node: t.Node, before: string, after: string): Edit[] {
  return [insert(node.start!, before), insert(node.end!, after)];
}

/** The suggestion to put this text in a node's place. */
export function rewriting(node: t.Node, text: string, ...moreEdits: Edit[]): Suggestion {
  return suggestion(`Write \`${text.replace(/\s*\n\s*/g, ' ')}\``, replace(node, text), ...moreEdits);
}
