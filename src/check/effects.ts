import type * as t from '@babel/types';
import type { Diagnostics } from '../diagnostics.ts';
import { clauseAround, thisOwnerOf, type Model } from '../model.ts';
import {
  isCall,
  isCoverageCounter,
  isFunction,
  isMember,
  isPlainReference,
  keyName,
  rootOf,
  unwrap,
  writtenBy,
} from '../syntax/nodes.ts';

const MUTATORS =
  /^(sort|reverse|push|pop|shift|unshift|splice|fill|copyWithin|set|add|delete|clear|set(UTC)?(FullYear|Month|Date|Hours|Minutes|Seconds|Milliseconds|Time))$/;
const STATIC_MUTATORS =
  /^(Object\.(assign|freeze|seal|preventExtensions|definePropert(y|ies)|setPrototypeOf)|Reflect\.(set|deleteProperty|defineProperty|setPrototypeOf))$/;
const ITERATORS = /^(forEach|map|flatMap|filter|every|some|find(Last)?(Index)?)$/;

/** A check vanishes when it is off, so it may change only what it made itself. */
export function checkEffects(model: Model, errors: Diagnostics, warnings: Diagnostics | undefined): void {
  const { tree } = model;
  const checks: t.Node[] = [...model.clauses.keys()];
  for (const [node, use] of model.uses)
    if (use.type === 'assert' && !clauseAround(model, node)) checks.push(node);
  const withEffects = tree.withAncestors(tree.scopes.effects);
  for (const check of warnings ? checks : checks.filter((node) => withEffects.has(node))) {
    tree.walk(check, (node) => {
      if (isCoverageCounter(node)) return false;
      if (node.type === 'YieldExpression' && !tree.contains(check, tree.runnerOf(node)))
        errors.add(node, 'side-effect', 'yields');
      const foreign = writtenBy(node).find(
        (target) =>
          !(isMember(target) ? ownsObject(model, check, target.object) : tree.isDeclaredIn(target, check)),
      );
      if (foreign)
        errors.add(
          node.type.endsWith('Statement') ? foreign : node,
          'side-effect',
          `changes \`${errors.quote(foreign)}\`, which is not its own`,
        );
      if (warnings && isCall(node)) warnOfMutator(model, check, node, warnings);
      return true;
    });
  }
}

function warnOfMutator(
  model: Model,
  check: t.Node,
  call: t.CallExpression | t.OptionalCallExpression,
  warnings: Diagnostics,
): void {
  const written = unwrap(call.callee);
  if (!isMember(written)) return;
  const isIndirect = /^(call|apply)$/.test(keyName(written.property, written.computed) ?? '');
  const callee = isIndirect ? unwrap(written.object) : written;
  if (!isMember(callee)) return;
  const method = keyName(callee.property, callee.computed) ?? '';
  const isGlobal = callee.object.type === 'Identifier' && !model.tree.bindingOf(callee.object);
  const qualified = isGlobal ? `${(callee.object as t.Identifier).name}.${method}` : '';
  const isStatic = STATIC_MUTATORS.test(qualified);
  const target = isStatic
    ? call.arguments[isIndirect ? 1 : 0]
    : MUTATORS.test(method) && (isIndirect ? call.arguments[0] : callee.object);
  if (target && isBorrowed(model, check, target))
    warnings.add(call, 'mutator-call', isStatic ? qualified : method);
}

function ownsObject(model: Model, check: t.Node, object: t.Node): boolean {
  const root = rootOf(object);
  // What a call gives is its own only if it comes out of something of its own, as in `counts.get(key).n++`.
  const callee = isCall(root) && unwrap(root.callee);
  if (callee && isMember(callee)) return ownsObject(model, check, callee.object);
  return isPlainReference(object) && !isBorrowed(model, check, object);
}

/** Whether the syntax shows that this object was there before the check, directly or under another name. */
function isBorrowed(model: Model, check: t.Node, object: t.Node, seen = new Set<t.Node>()): boolean {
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
