/*
 * A class, and the members of a marked one.
 *
 *   class Counter { static { contract.class(this, { doubleCheck }); } increment() { … } }
 *
 *   let __Counter;
 *   class Counter {
 *     static { __Counter = __defineClass(this, { … }); }         marking.ts
 *     constructor() { ⟨check⟩; }                                 constructor.ts
 *     increment() { ⟨check⟩; …; ⟨check⟩; }                       double-check.ts, inherited-layer.ts
 *   }
 *
 * The checks stand in the methods themselves. Nothing is wrapped, so each method keeps its name, length and `super`.
 */
import type * as t from '@babel/types';
import { isConstructor, isField, isWrapper, keyName } from '../../syntax/nodes.ts';
import * as b from '../ast/build.ts';
import { insideFunction, rewrite, rewriteChildren, type Context, type Surround } from '../context.ts';
import type { ClassPlan } from '../file-state.ts';
import { rewriteFunction } from '../function/header.ts';
import { mustPinSuper } from '../function/pinned-super.ts';
import { rewriteConstructor } from './constructor.ts';
import { doubleCheckLayer } from './double-check.ts';
import { withInherited, type Override } from './inherited-layer.ts';
import { rewriteFields } from './initialisers.ts';
import { inheritanceOf } from './known-bases.ts';
import { marking } from './marking.ts';
import { functionOf, isOverridable } from './members.ts';
import { methodEntry } from './method-entry.ts';
import { variablesOfPlan } from './plan.ts';

export function rewriteClass(node: t.Class, outer: Context): t.Node {
  const { file } = outer;
  const context = { ...outer, pinsSuper: mustPinSuper(file, node) };
  const contract = file.classes.get(node);
  if (!contract) return rewriteChildren(node, context);
  const plan = file.plans.get(contract);
  const members = plan
    ? markedMembers(plan, context)
    : node.body.body.map((member) => rewrite(member, context));
  const isLeftEmpty = (member: t.Node): boolean =>
    member.type === 'StaticBlock' && !member.body.length && member.loc === contract.staticBlock.loc;
  const body = { ...node.body, body: members.filter((member) => !isLeftEmpty(member)) } as t.ClassBody;
  const copy = file.tree.mapChildren(node, (child, _inList, key) =>
    key === 'body' ? body : rewrite(child, context),
  );
  if (
    plan &&
    !hasConstructor(node) &&
    node.superClass &&
    node.decorators?.length &&
    !/\.[cm]?jsx?$/.test(file.source.file)
  )
    copy.decorators!.push(inheritsParameterTypes());
  return plan?.isWrapped ? wrapped(copy as t.ClassExpression, plan, context) : copy;
}

function hasConstructor(node: t.Class): boolean {
  return node.body.body.some(isConstructor);
}

/**
 * With `emitDecoratorMetadata`, the constructor that we add would get an empty list of parameter types, and hide
 * the base's from dependency injection. The last decorator is the first to run, and takes it away again.
 */
function inheritsParameterTypes(): t.Decorator {
  const remove = b.optionalCall(b.member('Reflect', 'deleteMetadata'), [
    b.string('design:paramtypes'),
    'type',
  ]);
  return { type: 'Decorator', expression: b.arrow(['type'], b.unary('void', remove)) };
}

/** Where no statement can declare the class's variables, they become the parameters of an arrow around it. */
function wrapped(node: t.ClassExpression, plan: ClassPlan, { file: { tree } }: Context): t.Expression {
  // Returned from an arrow, an anonymous class would lose the name of the place where it is stored.
  const name = node.id ? undefined : inferredName(tree.parentOf(tree.wrapped(plan.contract.node))!);
  const named =
    name === undefined
      ? node
      : { ...b.member(b.object([b.property(name, node)]), name), property: b.string(name), computed: true };
  return b.call(b.arrow(variablesOfPlan(plan), named));
}

function inferredName(parent: t.Node): string | undefined {
  if (isField(parent) || parent.type === 'ObjectProperty')
    return keyName(parent.key, 'computed' in parent && parent.computed);
  const target =
    parent.type === 'VariableDeclarator'
      ? parent.id
      : parent.type.startsWith('Assignment') && 'left' in parent && parent.left;
  return target && target.type === 'Identifier' ? target.name : undefined;
}

function markedMembers(plan: ClassPlan, context: Context): t.Node[] {
  const { node } = plan.contract;
  const entries: t.Expression[] = [];
  const rewriteField = rewriteFields(plan, context);

  const members = node.body.body.map((member) => {
    const fn = functionOf(member);
    if (isConstructor(member)) return rewriteConstructor(member, plan, context);
    if (!fn) return isField(member) ? rewriteField(member) : rewrite(member, context);

    const override = isOverridable(member) ? register(member, entries, plan, context) : undefined;
    const isCrowded = !!override?.isKnown && override.steps.size > 0;
    const surround: Surround = (own, inner) => [
      doubleCheckLayer(member as t.ClassMethod, fn, isCrowded, plan, inner),
      ...(override ? withInherited(own, override, plan, inner) : [own]),
    ];
    if (member === fn) return withKeyKept(rewriteFunction(fn, context, surround), member, plan);
    const field = rewriteField(member as t.ClassProperty, true);
    return withKeyKept(
      withFunction(field, rewriteFunction(fn, insideFunction(member, context), surround)),
      member,
      plan,
    );
  });
  return [
    marking(plan, entries, context),
    ...(hasConstructor(node) ? [] : [rewriteConstructor(undefined, plan, context)]),
    ...members,
  ];
}

/** Adds the method to the class's list, if it has a contract to hand down or may inherit one. */
function register(
  fn: t.ClassMethod,
  entries: t.Expression[],
  plan: ClassPlan,
  context: Context,
): Override | undefined {
  const inheritance = inheritanceOf(context.file, plan.contract, fn);
  const entry = methodEntry(fn, keyOf(fn, plan, context), context, inheritance.steps.size > 0);
  return entry && { fn, index: entries.push(entry) - 1, ...inheritance };
}

/** A computed key may be evaluated only once, so its value is kept for the list of methods. */
function withKeyKept(copy: t.Node, member: t.Node, plan: ClassPlan): t.Node {
  const variable = plan.keys.get(member);
  return variable ? ({ ...copy, key: b.assign(variable, (copy as t.ClassMethod).key) } as t.Node) : copy;
}

/** A field whose value, inside any casts and coverage counters, is now `fn`. */
function withFunction(field: t.Node, fn: t.Function): t.Node {
  const replace = (value: t.Node): t.Expression => {
    if (isWrapper(value)) return { ...value, expression: replace(value.expression) };
    return value.type === 'SequenceExpression'
      ? { ...value, expressions: value.expressions.with(-1, replace(value.expressions.at(-1)!)) }
      : (fn as t.Expression);
  };
  return { ...field, value: replace((field as t.ClassProperty).value!) } as t.Node;
}

function keyOf(member: t.ClassMethod, plan: ClassPlan, { file }: Context): t.Expression {
  const variable = plan.keys.get(member);
  const name = keyName(member.key, member.computed);
  return variable ? b.id(variable) : name === undefined ? file.tree.clone(member.key) : b.string(name);
}
