// A method or a function that a condition names, and does not call: `pre: () => this.isOpen`.
import type * as t from '@babel/types';
import { rewriting } from '../../edits.ts';
import { thisOwnerOf, type Model } from '../../model.ts';
import { definitionOf, functionNamed } from '../../read/definitions.ts';
import {
  isCall,
  isClass,
  isField,
  isFunction,
  isFunctionLiteral,
  isMember,
  keyName,
  parametersOf,
  unwrap,
  writtenBy,
} from '../../syntax/nodes.ts';
import { quotable } from '../../wording.ts';
import { lastName } from '../predicates.ts';
import type { Finding } from './finding.ts';

export function uncalledFinding(model: Model, node: t.Node, condition: t.Node): Finding | undefined {
  const fn = isMember(node) ? methodNamed(model, node) : functionNamed(model, node);
  if (!fn) return undefined;
  const text = model.source.textOf(node);
  // `this.hook && this.hook()` only makes sure of the call, and so does `if (this.hook) this.hook()`.
  const parent = model.tree.parentOf(condition)!;
  const guarded = parent.type === 'IfStatement' ? parent : condition;
  if (model.tree.some(guarded, (other) => isCall(other) && model.source.textOf(other.callee) === text))
    return undefined;
  const needsArguments = parametersOf(fn).some(
    ({ type }) => type !== 'AssignmentPattern' && type !== 'RestElement',
  );
  return {
    why: `\`${quotable(text)}\` is a ${isMember(node) ? 'method' : 'function'} that is not called, and a function is always true`,
    fix: `Call it: \`${fn.async ? 'await ' : ''}${quotable(text)}(${needsArguments ? '…' : ''})\`.`,
    offers: [!needsArguments && !fn.async && rewriting(node, `${text}()`)],
  };
}

/** The method that `this.name` or `self.name` is sure to be. */
function methodNamed(
  model: Model,
  member: t.MemberExpression | t.OptionalMemberExpression,
): t.Function | undefined {
  const name = keyName(member.property, member.computed);
  const home = name === undefined ? undefined : homeOf(model, unwrap(member.object));
  const fn = home && lookUp(model, home.members, name!, home.isStatic);
  return fn && !isAssigned(model, name!) ? fn : undefined;
}

/** The class or object literal that holds the members of `this`, of `self` in a class's `doubleCheck`, or of a class. */
function homeOf(model: Model, object: t.Node): { members: t.Node; isStatic: boolean } | undefined {
  const { tree } = model;
  const definition = definitionOf(model, object);
  if (isClass(definition)) return { members: definition.body, isStatic: true };
  const binding = tree.bindingOf(object);
  const clause = binding && model.clauses.get(binding.owner);
  if (clause?.contract.type === 'class' && clause.parameter === binding!.declarations[0])
    return { members: clause.contract.node.body, isStatic: false };
  if (object.type !== 'ThisExpression') return undefined;
  const owner = thisOwnerOf(model, object);
  if (!('key' in owner)) return undefined;
  return { members: tree.parentOf(owner)!, isStatic: 'static' in owner && !!owner.static };
}

/** Looks in a class's body or an object literal, and then in the bases that are written in this file. */
function lookUp(
  model: Model,
  holder: t.Node,
  name: string,
  isStatic: boolean,
  seen = new Set<t.Node>(),
): t.Function | undefined {
  const members: t.Node[] =
    holder.type === 'ClassBody' ? holder.body : (holder as t.ObjectExpression).properties;
  const named = members.filter(
    (member) =>
      'key' in member &&
      keyName(member.key, 'computed' in member && member.computed) === name &&
      ('static' in member && !!member.static) === isStatic,
  );
  if (named.length) {
    // Overloads come before the method, and are passed over.
    const [only, other] = named.filter(({ type }) => type !== 'TSDeclareMethod');
    return only && !other ? functionOf(only) : undefined;
  }
  const owner = model.tree.parentOf(holder);
  const base = isClass(owner) && owner.superClass ? definitionOf(model, owner.superClass) : undefined;
  return isClass(base) && !seen.has(base)
    ? lookUp(model, base.body, name, isStatic, seen.add(base))
    : undefined;
}

/** A decorator may turn a member into anything, and a field with a type may be meant to be unset. */
function functionOf(member: t.Node): t.Function | undefined {
  if ('decorators' in member && member.decorators?.length) return undefined;
  if (isFunction(member)) return 'kind' in member && member.kind === 'method' ? member : undefined;
  return isField(member) && !member.typeAnnotation && isFunctionLiteral(member.value)
    ? member.value
    : undefined;
}

/** Whether anything in the file sets a property of this name, other than to bind it. */
function isAssigned({ tree }: Model, name: string): boolean {
  const binds = (node: t.Node): boolean =>
    node.type === 'AssignmentExpression' && isCall(node.right) && lastName(node.right.callee) === 'bind';
  return tree.scopes.effects.some(
    (node) => !binds(node) && writtenBy(node).some((target) => isMember(target) && lastName(target) === name),
  );
}
