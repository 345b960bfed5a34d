/*
 * With checks off, the new program is often the old one without some statements. Taking those out of the old one
 * keeps Babel's paths and scopes, which cost a whole traversal to rebuild.
 */

import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import { writtenBy } from '../../syntax/nodes.ts';
import { Walker, type VisitorKeys } from '../../syntax/walker.ts';

type Fields = Record<string, unknown>;

interface Edits {
  dropped: NodePath[];
  /** A node that stays, and its copy, whose comments it takes. */
  copies: [kept: t.Node, copy: t.Node][];
}

/** What these declare is seen only inside them, except for an import. */
const DROPPABLE = new Set(['ExpressionStatement', 'StaticBlock', 'ImportDeclaration']);
const COMMENTS = ['leadingComments', 'innerComments', 'trailingComments'] as const;
const UNCOMPARED = new Set<string>([...COMMENTS, 'start', 'end', 'range']);

/** Turns the program into `statements` by removal alone. Where that cannot be done, it changes nothing and gives `false`. */
export function prune(program: NodePath<t.Program>, statements: t.Statement[], keys: VisitorKeys): boolean {
  const edits: Edits = { dropped: [], copies: [] };
  if (!alignList(program.get('body'), statements, keys, edits)) return false;
  const mentions = mentionsIn(edits.dropped, program, keys);
  if (!mentions) return false;

  for (const [kept, copy] of edits.copies)
    for (const key of COMMENTS) if (kept[key] !== copy[key]) kept[key] = copy[key] ?? null;
  forget(edits.dropped, mentions);
  takeOut(edits.dropped);
  return true;
}

function alignList(paths: NodePath[], list: (t.Node | null)[], keys: VisitorKeys, edits: Edits): boolean {
  let index = 0;
  for (const path of paths) {
    const next = list[index];
    if (path.node === next || (next && isCopy(path.node, next))) {
      if (path.node !== next && !align(path, next!, keys, edits)) return false;
      index++;
    } else if (DROPPABLE.has(path.type)) edits.dropped.push(path);
    else return false;
  }
  return index === list.length;
}

function isCopy(node: t.Node | null, other: t.Node): boolean {
  return !!node?.loc && node.loc === other.loc && node.type === other.type;
}

/** Whether `copy` is the path's node, apart from comments and dropped statements. */
function align(path: NodePath, copy: t.Node, keys: VisitorKeys, edits: Edits): boolean {
  const [before, after] = [path.node, copy] as unknown as [Fields, Fields];
  const agrees = (key: string): boolean => {
    const [was, is] = [before[key], after[key]];
    // On an arrow, `expression` only repeats what its body is.
    if (was === is || UNCOMPARED.has(key) || (key === 'expression' && typeof is === 'boolean')) return true;
    if (!was || !is || !keys[copy.type]!.includes(key)) return false;
    if (!Array.isArray(was))
      return (
        isCopy(was as t.Node, is as t.Node) && align(path.get(key) as NodePath, is as t.Node, keys, edits)
      );
    const list = is as t.Node[];
    return (
      (was.length === list.length && was.every((item, index) => item === list[index])) ||
      alignList(path.get(key) as NodePath[], list, keys, edits)
    );
  };
  edits.copies.push([path.node, copy]);
  return Object.keys(after).every(agrees) && Object.keys(before).every((key) => key in after || agrees(key));
}

/** Gives nothing if the statements leave another trace in the scopes: a write, or a name that Babel would avoid. */
function mentionsIn(dropped: NodePath[], { scope }: NodePath, keys: VisitorKeys): Set<t.Node> | undefined {
  const mentions = new Set<t.Node>();
  const leavesTrace = (node: t.Node): boolean => {
    if (node.type !== 'Identifier' && node.type !== 'JSXIdentifier') return writtenBy(node).length > 0;
    mentions.add(node);
    const [isDeclared, isGlobal] = [scope.hasReference(node.name), scope.hasGlobal(node.name)];
    // Babel's own names start with one `_`, and it renames a variable that could capture a global.
    return /^_(?!_)/.test(node.name) ? isDeclared || isGlobal : isDeclared && isGlobal;
  };
  const walker = new Walker(keys, { withTypes: true });
  return dropped.some(({ node }) => walker.some(node, leavesTrace)) ? undefined : mentions;
}

/** The plugins after us go by the bindings: TypeScript, for one, drops the imports that have no references. */
function forget(dropped: NodePath[], mentions: Set<t.Node>): void {
  const seen = new Set<NodePath['scope']>();
  for (const { parentPath } of dropped) {
    for (let { scope } = parentPath!; scope && !seen.has(scope); scope = scope.parent) {
      seen.add(scope);
      for (const [name, binding] of Object.entries(scope.bindings)) {
        if (mentions.has(binding.identifier)) scope.removeOwnBinding(name);
        binding.referencePaths = binding.referencePaths.filter(({ node }) => !mentions.has(node));
        binding.references = binding.referencePaths.length;
        binding.referenced = binding.references > 0;
      }
    }
  }
}

/** Not by `path.remove()`, which moves comments and takes time for every sibling. */
function takeOut(dropped: NodePath[]): void {
  const nodes = new Set(dropped.map(({ node }) => node));
  for (const { container, parentPath, listKey } of new Map(
    dropped.map((path) => [path.container, path]),
  ).values()) {
    const list = container as t.Node[];
    let length = 0;
    for (const node of list) if (!nodes.has(node)) list[length++] = node;
    list.length = length;
    // This gives the paths that stay their new indices.
    parentPath!.get(listKey!);
  }
}
