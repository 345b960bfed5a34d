/*
 * Most constructors and fields only read and write properties of `this`, and hand the object to nobody. Then no method
 * can be called on it while it is half built, and the runtime need not be told that it is.
 *
 *   constructor(name) { this.name = name.trim(); }    →    contained, and touches "name"
 *   constructor(bus) { bus.add(this); }               →    not contained
 *
 * A subclass elsewhere could still make an accessor of such a property, so the runtime gets their names.
 */
import type * as t from '@babel/types';
import { clauseAround, realRunnerOf, thisOwnerOf } from '../../model.ts';
import {
  isCall,
  isConstructor,
  isDecorated,
  isField,
  isFunctionLiteral,
  isMember,
  isThis,
  keyName,
  unwrap,
  unwrapCounted,
  variablesOf,
  type Field,
  type Member,
} from '../../syntax/nodes.ts';
import type { Tree } from '../../syntax/tree.ts';
import type { FileState } from '../file-state.ts';
import { isSuperCall } from '../function/pinned-super.ts';
import { basesOf } from './known-bases.ts';

/** The public properties that building an object touches. Gives nothing if it may run any other code with the object. */
export function touchedIfContained(file: FileState, node: t.Class): Set<string> | undefined {
  const bases = basesOf(file, node);
  if (!bases || file.tree.mentionsEval) return undefined;
  const classes = [node, ...bases];
  const members = classes
    .flatMap(({ body }) => body.body)
    .filter((member) => !('static' in member && member.static));
  if ([...classes, ...members].some(isDecorated)) return undefined;

  // What runs code with the object as soon as it is read: an accessor, or a function that could be called next.
  // A function field checks its object even if it never mentions `this`.
  const active = new Set(members.filter(isActive).map(nameOfKey));
  const touched = new Set<string | undefined>();
  for (const member of members) {
    const isBuilder = isConstructor(member) || (isField(member) && !holdsFunction(member));
    if (isBuilder && !collectTouched(member, touched, file)) return undefined;
  }
  // A compiler may turn a field into an assignment. Those of a class with no base run before any code of ours.
  for (const { superClass, body } of classes)
    if (superClass) for (const name of body.body.flatMap(assignedBy)) touched.add(name);

  if (active.has(undefined) || [...touched].some((name) => name === undefined || active.has(name)))
    return undefined;
  return new Set([...touched].filter((name): name is string => !name!.startsWith('#')));
}

/** Adds the name of each `this.name`. Gives `false` if the object is used in any other way, or swapped for another. */
function collectTouched(builder: t.Node, touched: Set<string | undefined>, file: FileState): boolean {
  const { tree } = file;
  const escapes = (node: t.Node): boolean => {
    if (node.type === 'ReturnStatement')
      return !!node.argument && realRunnerOf(file, node) === builder && !clauseAround(file, node);
    if (!isThis(node) || thisOwnerOf(file, node) !== builder) return false;
    const user = tree.parentOf(tree.wrapped(node))!;
    if (node.type === 'Super') return !isSuperCall(user);
    if (realRunnerOf(file, node) !== builder || !isMember(user) || unwrap(user.object) !== node) return true;
    touched.add(keyName(user.property, user.computed));
    return isCalled(user, tree);
  };
  return !tree.some(builder, escapes);
}

function isCalled(member: Member, tree: Tree): boolean {
  const callee = tree.wrapped(member);
  const parent = tree.parentOf(callee);
  return (
    (isCall(parent) && parent.callee === callee) ||
    (parent?.type === 'TaggedTemplateExpression' && parent.tag === callee)
  );
}

function isActive(member: t.Node): boolean {
  if (isField(member)) return holdsFunction(member);
  return 'kind' in member && (member.kind === 'get' || member.kind === 'set');
}

function holdsFunction({ value }: Field): boolean {
  return !!value && isFunctionLiteral(unwrapCounted(value));
}

function assignedBy(member: t.Node): (string | undefined)[] {
  if (isField(member))
    return member.static || !member.value || holdsFunction(member) ? [] : [nameOfKey(member)];
  const properties = isConstructor(member)
    ? member.params.filter(({ type }) => type === 'TSParameterProperty')
    : [];
  return properties.flatMap(variablesOf).map(({ name }) => name);
}

function nameOfKey(member: t.Node): string | undefined {
  const { key, computed } = member as t.ClassMethod;
  return keyName(key, computed);
}
