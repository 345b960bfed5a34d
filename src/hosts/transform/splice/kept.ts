/*
 * New code often holds old code: a body inside a `try`, or a long value in `const __result = …`. This finds those
 * parts, and puts a placeholder for each, so that they are copied from the source and not printed.
 */

import * as t from '@babel/types';
import { gather } from '../../../emit/ast/gather.ts';
import { Walker } from '../../../syntax/walker.ts';
import { parenthesized } from './casts.ts';
import { type Edit, editsWithin } from './edits.ts';
import { type Slot, type Slots, slotsOf } from './slots.ts';

/** A node of the source that is copied, but for the edits inside it. */
export interface Kept {
  /** `lead-in`: the node is printed anew, and only the space and the comments before it are copied. */
  kind: 'statement' | 'value' | 'lead-in';
  node: t.Node;
  edits: Edit[];
}

export class KeptParts {
  /** In the order of the source. */
  readonly parts: Kept[] = [];
  /** The comments that the generator will meet, each with the offset up to which the source is written by then. */
  readonly comments: { comment: t.Comment; holder: t.Node; reached: number }[] = [];
  readonly #edit: Edit;
  readonly #placeholder: (index: number) => t.Node;
  #written: Map<t.Node['loc'], t.Node> | undefined;
  #reached: number;
  /** Counts the placeholders and parentheses put in. A node is copied only if one has gone into it. */
  #changes = 0;

  constructor(edit: Edit, placeholder: (index: number) => t.Node) {
    this.#edit = edit;
    this.#placeholder = placeholder;
    this.#reached = edit.start;
  }

  /** The edit's new nodes, with placeholders. The nodes themselves are left as they are. */
  hollowed(): t.Node[] {
    return gather(this.#edit.added, (node) =>
      t.isExpression(node) ? [this.#hollow(node)] : this.#item(node),
    );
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
    const node = spansLines(expanded) && expanded.type !== 'SequenceExpression' && this.#originOf(expanded);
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
    this.#changes++;
    return this.#placeholder(this.parts.push(part) - 1);
  }

  #hollow(node: t.Node, keepsValues = true): t.Node {
    const { type } = node;
    // Most nodes are names and strings that we made, and those hold nothing.
    if ((type === 'Identifier' || type === 'StringLiteral') && !node.loc) return node;
    this.#noteComments(node);
    let copy: Slots | undefined;
    const slots = slotsOf(type);
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index]!;
      const content = (node as unknown as Slots)[slot.key];
      if (!content) continue;
      const changes = this.#changes;
      const hollowed = this.#hollowSlot(slot, content, keepsValues && !slot.isLoopHead);
      if (this.#changes > changes) (copy ??= { ...node } as unknown as Slots)[slot.key] = hollowed;
    }
    return (copy as unknown as t.Node | undefined) ?? node;
  }

  #hollowSlot(slot: Slot, content: NonNullable<Slots[string]>, keepsValues: boolean): Slots[string] {
    if (Array.isArray(content))
      return slot.isList ? this.#items(content as t.Node[]) : this.#hollowEach(content, keepsValues);
    if (keepsValues && slot.takesAnyValue) return this.#value(content);
    const hollowed = this.#hollow(content, keepsValues);
    if (!slot.parenthesizes?.has(content.type)) return hollowed;
    this.#changes++;
    return parenthesized(hollowed);
  }

  #items(nodes: t.Node[]): t.Node[] {
    return gather(nodes, (item) => this.#item(item));
  }

  #hollowEach(nodes: (t.Node | null)[], keepsValues: boolean): (t.Node | null)[] {
    let copy: (t.Node | null)[] | undefined;
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index];
      const hollowed = node && this.#hollow(node, keepsValues);
      if (hollowed !== node) (copy ??= [...nodes])[index] = hollowed!;
    }
    return copy ?? nodes;
  }

  #noteComments(holder: t.Node): void {
    const { leadingComments, innerComments, trailingComments } = holder;
    if (!leadingComments && !innerComments && !trailingComments) return;
    for (const comment of [leadingComments ?? [], innerComments ?? [], trailingComments ?? []].flat())
      this.comments.push({ comment, holder, reached: this.#reached });
  }
}

const walker = new Walker(t.VISITOR_KEYS);

/** The nodes that may be kept: statements and members, and values that have a layout to lose. */
function byPlace(roots: t.Node[]): Map<t.Node['loc'], t.Node> {
  const nodes = new Map<t.Node['loc'], t.Node>();
  const note = (node: t.Node): void => {
    if (spansLines(node) || !t.isExpression(node)) nodes.set(node.loc, node);
  };
  for (const root of roots) walker.walk(root, note);
  return nodes;
}

function spansLines({ loc }: t.Node): boolean {
  return !!loc && loc.start.line < loc.end.line;
}
