// Finds the functions that run when the search calls a declaration. Their `pre` refuses an input; any other is a bug.
import type * as t from '@babel/types';
import type { Model } from '../../model.ts';
import { isClass, isDecorated, isField, isFunction, keyName, unwrap } from '../../syntax/nodes.ts';
import type { Tree } from '../../syntax/tree.ts';
import type { Declaration } from './outline.ts';

export interface Callable {
  fn: t.Function;
  /** The declaration's name, or the member's. A computed one is as written: `[KEY]`. */
  member: string;
  /** It is behind a wrapper or a decorator, which may wait before it calls it. */
  isWrapped: boolean;
  hasThrowsTag: boolean;
}

export function callablesOf(model: Model, { node, name, statement }: Declaration): Callable[] {
  if (isClass(node)) return membersOf(model, node);
  const overloads = model.tree.program.body.filter((other) => {
    const declared = ('declaration' in other && other.declaration) || other;
    return declared.type === 'TSDeclareFunction' && declared.id?.name === name;
  });
  const hasThrowsTag = [statement, ...overloads].some(isTaggedThrows);
  return functionsBehind(node, model.tree).map((fn) => ({
    fn,
    member: name,
    isWrapped: fn !== node,
    hasThrowsTag,
  }));
}

function membersOf({ source, tree }: Model, { body }: t.Class): Callable[] {
  const nameOf = (member: t.Node): string => {
    if (!('key' in member)) return '';
    const isComputed = 'computed' in member && member.computed;
    return isComputed ? `[${source.textOf(member.key)}]` : (keyName(member.key, false) ?? '');
  };
  const overloads = body.body.filter(({ type }) => type === 'TSDeclareMethod');
  return body.body.flatMap((member) => {
    const value = isField(member) && member.value ? unwrap(member.value) : member;
    const documented = [member, ...overloads.filter((overload) => nameOf(overload) === nameOf(member))];
    return functionsBehind(value, tree).map((fn) => ({
      fn,
      member: nameOf(member),
      isWrapped: fn !== value || isDecorated(member),
      hasThrowsTag: documented.some(isTaggedThrows),
    }));
  });
}

/** `f` for `memoize(logged(f))`, and for `(() => { …; return f; })()`. */
function functionsBehind(wrapped: t.Node, tree: Tree): t.Function[] {
  const node = unwrap(wrapped);
  const behind = (inner: t.Node): t.Function[] => functionsBehind(inner, tree);
  if (isFunction(node)) return [node];
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate].flatMap(behind);
  if (node.type === 'LogicalExpression') return [node.left, node.right].flatMap(behind);
  if (node.type === 'Identifier') return localFunction(node, tree);
  if (node.type !== 'CallExpression') return [];
  const callee = unwrap(node.callee);
  if (isFunction(callee)) return resultsOf(callee, tree).flatMap(behind);
  return node.arguments.map(behind).find(({ length }) => length) ?? [];
}

/** One at the top level is a declaration of its own. */
function localFunction(name: t.Identifier, tree: Tree): t.Function[] {
  const binding = tree.bindingOf(name);
  if (binding?.kind !== 'variable' || binding.owner === tree.program) return [];
  const declaration = tree.parentOf(binding.declarations[0]!)!;
  const value = declaration.type === 'VariableDeclarator' ? declaration.init : declaration;
  return value ? [unwrap(value)].filter(isFunction) : [];
}

function resultsOf({ body }: t.Function, tree: Tree): t.Node[] {
  if (body.type !== 'BlockStatement') return [body];
  const results: t.Node[] = [];
  tree.walk(body, (node) => {
    if (node.type === 'ReturnStatement' && node.argument) results.push(node.argument);
    return !isFunction(node);
  });
  return results;
}

function isTaggedThrows({ leadingComments }: t.Node): boolean {
  return !!leadingComments?.some(({ value }) => /@(throws?|exception)\b/.test(value));
}
