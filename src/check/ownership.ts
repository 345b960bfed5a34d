// Whether an object that a check touches was made by the check, as far as the syntax tells.
import type * as t from '@babel/types';
import { thisOwnerOf, type Model } from '../model.ts';
import { isCall, isFunction, isMember, isPlainReference, keyName, rootOf, unwrap } from '../syntax/nodes.ts';

const ITERATORS = /^(forEach|map|flatMap|filter|every|some|find(Last)?(Index)?)$/;

export function ownsObject(model: Model, check: t.Node, object: t.Node): boolean {
  const root = rootOf(object);
  // What a call gives is its own only if it comes out of something of its own, as in `counts.get(key).n++`.
  const callee = isCall(root) && unwrap(root.callee);
  if (callee && isMember(callee)) return ownsObject(model, check, callee.object);
  return isPlainReference(object) && !isBorrowed(model, check, object);
}

/** Whether the syntax shows that this object was there before the check, directly or under another name. */
export function isBorrowed(model: Model, check: t.Node, object: t.Node, seen = new Set<t.Node>()): boolean {
  const { tree } = model;
  const root = rootOf(object);
  const use = model.uses.get(root);
  if (use?.type === 'old' || use?.type === 'current') return isBorrowed(model, check, use.argument, seen);
  const choices =
    root.type === 'LogicalExpression'
      ? [root.left, root.right]
      : root.type === 'ConditionalExpression'
        ? [root.consequent, root.alternate]
        : undefined;
  if (choices) return choices.some((choice) => isBorrowed(model, check, choice, seen));
  if (root.type === 'ThisExpression' || root.type === 'Super')
    return !tree.contains(check, thisOwnerOf(model, root));
  if (root.type !== 'Identifier' || seen.has(root)) return false;
  seen.add(root);
  const binding = tree.bindingOf(root);
  if (!binding || !tree.contains(check, binding.owner)) return true;
  if (binding.writes.length) return false;
  if (binding.kind === 'parameter' && binding.owner === check) return true;
  const origin = originOf(model, binding.declarations[0]!);
  return !!origin && isBorrowed(model, check, origin, seen);
}

/** What a variable is another name for, or an element of. */
function originOf({ tree }: Model, id: t.Node): t.Node | null | undefined {
  const holder = tree.closest(
    id,
    (node) =>
      node.type === 'VariableDeclarator' ||
      node.type === 'RestElement' ||
      node.type === 'CatchClause' ||
      isFunction(node),
  );
  if (holder?.type === 'VariableDeclarator') {
    const loop = tree.parentOf(tree.parentOf(holder)!)!;
    return loop.type === 'ForOfStatement' ? loop.right : holder.init;
  }
  const call =
    isFunction(holder) && holder.params.some((param) => tree.contains(param, id))
      ? tree.parentOf(holder)
      : undefined;
  const callee = isCall(call) ? unwrap(call.callee) : undefined;
  return isMember(callee) && ITERATORS.test(keyName(callee.property, callee.computed) ?? '')
    ? callee.object
    : undefined;
}
