/*
 * New code often holds old code: a body inside a `try`, or a long value in `const __result = …`. This finds those
 * parts, and puts a placeholder for each, so that they are copied from the source and not printed.
 */

import * as t from '@babel/types';
import { type Edit, editsWithin, isLoopHead, LIST_KEYS, type Slots } from './edits.ts';

/** A node of the source that is copied, but for the edits inside it. */
export interface Kept {
  node: t.Node;
  edits: Edit[];
  isExpression: boolean;
}

/** The places that take any expression but a sequence without parentheses. */
const VALUE_KEYS: Partial<Record<t.Node['type'], string>> = {
  VariableDeclarator: 'init',
  AssignmentExpression: 'right',
  ReturnStatement: 'argument',
};

export class KeptParts {
  /** In the order of the source. */
  readonly parts: Kept[] = [];
  /** The comments that the generator will meet, each with the offset up to which the source is written by then. */
  readonly comments: { comment: t.Comment; holder: t.Node; reached: number }[] = [];
  readonly #edit: Edit;
  readonly #placeholder: (index: number) => t.Node;
  #written: Map<t.Node['loc'], t.Node> | undefined;
  #reached: number;

  constructor(edit: Edit, placeholder: (index: number) => t.Node) {
    this.#edit = edit;
    this.#placeholder = placeholder;
    this.#reached = edit.start;
  }

  /** The edit's new nodes, with placeholders. The nodes themselves are left as they are. */
  hollowed(): t.Node[] {
    return this.#edit.added.map((node) => (t.isExpression(node) ? this.#hollow(node) : this.#item(node)));
  }

  #item(node: t.Node): t.Node {
    return this.#keep(node, false) ?? this.#hollow(node);
  }

  /** A value on one line has no layout to lose. */
  #value(node: t.Node): t.Node {
    const spansLines = node.loc && node.loc.start.line < node.loc.end.line;
    const reached = this.#reached;
    const placeholder = spansLines && node.type !== 'SequenceExpression' && this.#keep(node, true);
    if (!placeholder) return this.#hollow(node);
    t.inheritLeadingComments(placeholder, node);
    this.#noteComments(placeholder, reached);
    return placeholder;
  }

  #keep(expanded: t.Node, isExpression: boolean): t.Node | undefined {
    // Code that has moved against the order of the source could not stay on its lines.
    if (!(expanded.start! >= this.#reached && expanded.end! <= this.#edit.end)) return undefined;
    const node = (this.#written ??= byPlace(this.#edit.removed)).get(expanded.loc);
    const edits = node && editsWithin(node, expanded);
    if (!edits) return undefined;
    this.#reached = node.end!;
    return this.#placeholder(this.parts.push({ node, edits, isExpression }) - 1);
  }

  #hollow(node: t.Node, keepsValues = true): t.Node {
    this.#noteComments(node, this.#reached);
    let copy: Slots | undefined;
    for (const key of t.VISITOR_KEYS[node.type]!) {
      const slot = (node as unknown as Slots)[key];
      if (!slot) continue;
      const count = this.parts.length;
      const keeps = keepsValues && !isLoopHead(node, key);
      const replace = (child: t.Node): t.Node => {
        if (key === LIST_KEYS[node.type]) return this.#item(child);
        return keeps && key === VALUE_KEYS[node.type] ? this.#value(child) : this.#hollow(child, keeps);
      };
      const replaced = Array.isArray(slot) ? slot.map((child) => child && replace(child)) : replace(slot);
      if (this.parts.length > count) (copy ??= { ...node } as unknown as Slots)[key] = replaced;
    }
    return (copy as unknown as t.Node | undefined) ?? node;
  }

  #noteComments(holder: t.Node, reached: number): void {
    const { leadingComments, innerComments, trailingComments } = holder;
    if (!leadingComments && !innerComments && !trailingComments) return;
    for (const comment of [leadingComments ?? [], innerComments ?? [], trailingComments ?? []].flat())
      this.comments.push({ comment, holder, reached });
  }
}

function byPlace(roots: t.Node[]): Map<t.Node['loc'], t.Node> {
  const nodes = new Map<t.Node['loc'], t.Node>();
  for (const root of roots) t.traverseFast(root, (node) => void nodes.set(node.loc, node));
  return nodes;
}
