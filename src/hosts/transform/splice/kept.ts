/*
 * New code often holds old code: a body inside a `try`, or a long value in `const __result = …`. This finds those
 * parts, and puts a placeholder for each, so that they are copied from the source and not printed.
 */

import * as t from '@babel/types';
import { type Edit, editsWithin, isLoopHead, LIST_KEYS, type Slots } from './edits.ts';

/** A node of the source that is copied, but for the edits inside it. */
export interface Kept {
  /** `lead-in`: the node is printed anew, and only the space and the comments before it are copied. */
  kind: 'statement' | 'value' | 'lead-in';
  node: t.Node;
  edits: Edit[];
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
    return this.#edit.added.flatMap((node) => (t.isExpression(node) ? this.#hollow(node) : this.#item(node)));
  }

  #item(expanded: t.Node): t.Node[] {
    const node = this.#originOf(expanded);
    if (!node || t.isExpression(node)) return [this.#hollow(expanded)];
    const edits = editsWithin(node, expanded);
    if (edits) return [this.#keep({ kind: 'statement', node, edits })];
    return [this.#keep({ kind: 'lead-in', node, edits: [] }), this.#hollow(expanded)];
  }

  #value(expanded: t.Node): t.Node {
    // A value on one line has no layout to lose.
    const spansLines = expanded.loc && expanded.loc.start.line < expanded.loc.end.line;
    const node = spansLines && expanded.type !== 'SequenceExpression' && this.#originOf(expanded);
    const edits = node && editsWithin(node, expanded);
    if (!edits) return this.#hollow(expanded);
    const { leadingComments = null } = expanded;
    this.#noteComments({ type: 'Identifier', name: '', leadingComments });
    return { ...this.#keep({ kind: 'value', node, edits }), leadingComments };
  }

  /** The written node in this one's place. Code that has moved against the order of the source has none. */
  #originOf({ loc }: t.Node): t.Node | undefined {
    if (!loc || loc.start.index < this.#reached || loc.end.index > this.#edit.end) return undefined;
    return (this.#written ??= byPlace(this.#edit.removed)).get(loc);
  }

  #keep(part: Kept): t.Node {
    this.#reached = part.kind === 'lead-in' ? part.node.start! : part.node.end!;
    return this.#placeholder(this.parts.push(part) - 1);
  }

  #hollow(node: t.Node, keepsValues = true): t.Node {
    this.#noteComments(node);
    let copy: Slots | undefined;
    for (const key of t.VISITOR_KEYS[node.type]!) {
      const slot = (node as unknown as Slots)[key];
      if (!slot) continue;
      const count = this.parts.length;
      const hollowed = this.#hollowSlot(node, key, slot, keepsValues && !isLoopHead(node, key));
      if (this.parts.length > count) (copy ??= { ...node } as unknown as Slots)[key] = hollowed;
    }
    return (copy as unknown as t.Node | undefined) ?? node;
  }

  #hollowSlot(
    { type }: t.Node,
    key: string,
    slot: NonNullable<Slots[string]>,
    keepsValues: boolean,
  ): Slots[string] {
    if (!Array.isArray(slot))
      return keepsValues && key === VALUE_KEYS[type] ? this.#value(slot) : this.#hollow(slot, keepsValues);
    if (key === LIST_KEYS[type]) return slot.flatMap((item) => this.#item(item!));
    return slot.map((child) => child && this.#hollow(child, keepsValues));
  }

  #noteComments(holder: t.Node): void {
    const { leadingComments, innerComments, trailingComments } = holder;
    if (!leadingComments && !innerComments && !trailingComments) return;
    for (const comment of [leadingComments ?? [], innerComments ?? [], trailingComments ?? []].flat())
      this.comments.push({ comment, holder, reached: this.#reached });
  }
}

function byPlace(roots: t.Node[]): Map<t.Node['loc'], t.Node> {
  const nodes = new Map<t.Node['loc'], t.Node>();
  for (const root of roots) t.traverseFast(root, (node) => void nodes.set(node.loc, node));
  return nodes;
}
