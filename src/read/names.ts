// The names that violations and `spec` give to functions, classes and interfaces.
import type * as t from '@babel/types';
import { realRunnerOf, type Model } from '../model.ts';
import { isClass, isField, isFunction, isMember, keyName, unwrapCounted } from '../syntax/nodes.ts';

export const ANONYMOUS = '<anonymous>';

/** The name that a function, class or interface has, or gets from the place where it is stored. */
export function nameOf(model: Model, node: t.Node): string {
  const { tree } = model;
  if ('key' in node) return memberName(model, node as t.ObjectMethod);
  const holder = tree.parentOf(node)!;
  const outer = tree.wrapped(unwrapCounted(holder) === node ? holder : node);
  const parent = tree.parentOf(outer)!;
  if (isField(parent) && parent.value === outer && !isClass(node)) return memberName(model, parent);
  if ('id' in node && node.id?.type === 'Identifier') return node.id.name;
  switch (parent.type) {
    case 'VariableDeclarator':
      return parent.id.type === 'Identifier' ? parent.id.name : ANONYMOUS;
    case 'AssignmentExpression':
    case 'AssignmentPattern':
      if (parent.left.type === 'Identifier') return parent.left.name;
      return (isMember(parent.left) && keyName(parent.left.property, parent.left.computed)) || ANONYMOUS;
    case 'ExportDefaultDeclaration':
      return 'default';
    default:
      return 'key' in parent && 'value' in parent && parent.value === outer
        ? ownKey(model, parent as t.ObjectProperty)
        : ANONYMOUS;
  }
}

type Keyed = t.Node & { key: t.Node; computed?: boolean | null };

function ownKey(model: Model, { key, computed }: Keyed): string {
  return keyName(key, computed) ?? `[${model.source.textOf(key)}]`;
}

function memberName(model: Model, member: Keyed): string {
  const owner = model.tree.parentOf(model.tree.parentOf(member)!)!;
  const use = model.uses.get(owner);
  const isNamed = model.tree.parentOf(member)!.type === 'ClassBody' || use?.type === 'interface';
  return (isNamed ? nameOf(model, owner) + '.' : '') + ownKey(model, member);
}

/** The function that a contract is written in. */
export function enclosingName(model: Model, node: t.Node): string {
  const runner = realRunnerOf(model, node);
  return isFunction(runner) || isField(runner) ? nameOf(model, runner) : '';
}

/** For an `assert` or a loop in a callback, the function around the callback says more. */
export function nearestName(model: Model, node: t.Node): string {
  const name = enclosingName(model, node);
  return name === ANONYMOUS ? nearestName(model, realRunnerOf(model, node)) : name;
}
