// Walks over a node and its children, and copies of them.
import type * as t from '@babel/types';
import { isAwaiting, isField, isFunction } from './nodes.ts';

export type VisitorKeys = Record<string, readonly string[]>;
export type Slots = Record<string, t.Node | (t.Node | null)[] | null | undefined>;

/** Returning `false` skips the node's children. */
export type Visit = (node: t.Node) => boolean | void;
type Replace = (child: t.Node, inList: boolean, key: string) => t.Node | t.Node[];

const TYPE_KEYS = new Set([
  'typeAnnotation',
  'returnType',
  'typeParameters',
  'typeArguments',
  'superTypeParameters',
  'superTypeArguments',
  'implements',
  'mixins',
  'predicate',
  'variance',
]);
const TYPE_NODES =
  /^(TS(InterfaceDeclaration|TypeAliasDeclaration|DeclareFunction|DeclareMethod|IndexSignature)|TypeAlias|OpaqueType|InterfaceDeclaration|Declare\w+)$/;
const OUTER_KEYS = ['decorators', 'key'];

/** What `keysOf` has worked out, for each version of Babel. It serves every later file. */
const CODE_KEYS = new WeakMap<VisitorKeys, Map<string, readonly string[]>>();

/** Plain walks over a Babel AST. They cost a small part of what `traverse` does, and need no paths. */
export class Walker {
  readonly #allKeys: VisitorKeys;
  readonly #withTypes: boolean;
  readonly #codeKeys: Map<string, readonly string[]>;

  constructor(keys: VisitorKeys, { withTypes = false } = {}) {
    this.#allKeys = keys;
    this.#withTypes = withTypes;
    if (!CODE_KEYS.has(keys)) CODE_KEYS.set(keys, new Map());
    this.#codeKeys = CODE_KEYS.get(keys)!;
  }

  /** The keys that hold code, as opposed to types, unless those were asked for. */
  keysOf(type: string): readonly string[] {
    if (this.#withTypes) return this.#allKeys[type] ?? [];
    let keys = this.#codeKeys.get(type);
    if (!keys) {
      keys = TYPE_NODES.test(type) ? [] : (this.#allKeys[type] ?? []).filter((key) => !TYPE_KEYS.has(key));
      this.#codeKeys.set(type, keys);
    }
    return keys;
  }

  /** A nested function's `return`, `await` and `yield` are its own, but those of its computed key are not. */
  ownKeysOf(node: t.Node): readonly string[] {
    if (isFunction(node) || isField(node)) return OUTER_KEYS;
    return node.type === 'StaticBlock' || node.type === 'TSModuleBlock' ? [] : this.keysOf(node.type);
  }

  eachChild(node: t.Node, visit: (child: t.Node, key: string) => void): void {
    someChild(node, this.keysOf(node.type), callAndGoOn, visit);
  }

  walk(root: t.Node, visit: Visit): void {
    searchNode(root, '', { walker: this, visit, isOwn: false, stops: false });
  }

  /** As `walk`, but stays out of nested functions. */
  walkOwn(roots: t.Node[], visit: Visit): void {
    const search = { walker: this, visit, isOwn: true, stops: false };
    for (const root of roots) searchNode(root, '', search);
  }

  some(root: t.Node, test: (node: t.Node) => boolean): boolean {
    return searchNode(root, '', { walker: this, visit: test, isOwn: false, stops: true });
  }

  someOwn(roots: t.Node[], test: (node: t.Node) => boolean): boolean {
    const search = { walker: this, visit: test, isOwn: true, stops: true };
    for (const root of roots) if (searchNode(root, '', search)) return true;
    return false;
  }

  /** Whether this code has to be in an async function. */
  awaits(roots: t.Node[]): boolean {
    return this.someOwn(roots, isAwaiting);
  }

  /**
   * The node with the children that belong to its own function replaced: a copy, unless they all stay. In a list, one
   * may become many.
   */
  mapOwnChildren<T extends t.Node>(node: T, replace: Replace): T {
    return withChildren(node, this.ownKeysOf(node), replace, undefined) ?? node;
  }

  /** A copy of the node with each child, types included, replaced. */
  mapChildren<T extends t.Node>(node: T, replace: Replace): T {
    return withChildren(node, this.#allKeys[node.type] ?? [], replace, { ...node })!;
  }

  clone<T extends t.Node>(node: T): T {
    return this.mapChildren(node, (child) => this.clone(child));
  }
}

/**
 * The loop over a node's children. It stops at the first for which `visit` gives `true`. It runs often, so `visit` gets
 * its state as an argument and need not be a closure.
 */
function someChild<State>(
  node: t.Node,
  keys: readonly string[],
  visit: (child: t.Node, key: string, state: State) => boolean | void,
  state: State,
): boolean {
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index]!;
    const slot = (node as unknown as Slots)[key];
    if (!slot) continue;
    if (!Array.isArray(slot)) {
      if (visit(slot, key, state)) return true;
    } else {
      for (let item = 0; item < slot.length; item++)
        if (slot[item] && visit(slot[item]!, key, state)) return true;
    }
  }
  return false;
}

function callAndGoOn(child: t.Node, key: string, visit: (child: t.Node, key: string) => void): void {
  visit(child, key);
}

interface Search {
  walker: Walker;
  visit: Visit;
  /** Stay out of nested functions. */
  isOwn: boolean;
  /** `visit` is a test, and the first node to pass it ends the search. */
  stops: boolean;
}

function searchNode(node: t.Node, _key: string, search: Search): boolean {
  const { walker, visit, isOwn, stops } = search;
  const answer = visit(node);
  if (stops ? answer : answer === false) return stops;
  return someChild(node, isOwn ? walker.ownKeysOf(node) : walker.keysOf(node.type), searchNode, search);
}

/** Puts the new children in `copy`. With none given, it makes one at the first child that changes. */
function withChildren<T extends t.Node>(
  node: T,
  keys: readonly string[],
  replace: Replace,
  copy: T | undefined,
): T | undefined {
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index]!;
    const slot = (node as unknown as Slots)[key];
    if (!slot) continue;
    const mapped = Array.isArray(slot) ? mapList(slot, key, replace) : (replace(slot, false, key) as t.Node);
    if (copy || !isSameSlot(slot, mapped)) ((copy ??= { ...node }) as unknown as Slots)[key] = mapped;
  }
  return copy;
}

function mapList(list: (t.Node | null)[], key: string, replace: Replace): (t.Node | null)[] {
  const mapped: (t.Node | null)[] = [];
  for (let index = 0; index < list.length; index++) {
    const replacement = list[index] ? replace(list[index]!, true, key) : null;
    if (Array.isArray(replacement)) for (const item of replacement) mapped.push(item);
    else mapped.push(replacement);
  }
  return mapped;
}

function isSameSlot(before: Slots[string], after: Slots[string]): boolean {
  if (!Array.isArray(before) || !Array.isArray(after)) return before === after;
  return before.length === after.length && before.every((item, index) => item === after[index]);
}
