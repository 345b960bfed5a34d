import type * as t from '@babel/types';
import { isConstructor, isField, isWrapper, keyName } from '../../syntax/nodes.ts';
import * as b from '../ast/build.ts';
import { insideFunction, rewrite, rewriteChildren, type Context } from '../context.ts';
import type { ClassPlan } from '../file-state.ts';
import { rewriteFunction } from '../function/header.ts';
import { mustPinSuper } from '../function/pinned-super.ts';
import { rewriteConstructor, rewriteFields } from './constructor.ts';
import { doubleCheckLayer } from './double-check.ts';
import { withInherited } from './inherited-layer.ts';
import { marking } from './marking.ts';
import { methodEntry } from './method-entry.ts';
import { functionOf, isOverridable, variablesOfPlan } from './plan.ts';

/*
 *   let __Counter;
 *   class Counter {
 *     static { __Counter = __markClass(this, { doubleCheck: (__self, __at) => { … }, methods: […] }); }
 *     increment() {
 *       const __check = __Counter.checkFor(this, this?.constructor);
 *       __check?.(this, "entry Counter.increment");
 *       …
 *
 * The checks stand in the methods themselves. Nothing is wrapped, so each method keeps its name, length and `super`.
 */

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
  const { node, implements: interfaces } = plan.contract;
  const inherits = !!(node.superClass || interfaces);
  const entries: t.Expression[] = [];
  const rewriteField = rewriteFields(plan, context);

  const members = node.body.body.map((member) => {
    const fn = functionOf(member);
    if (isConstructor(member)) return rewriteConstructor(member, plan, context);
    if (!fn) return isField(member) ? rewriteField(member) : rewrite(member, context);

    const entry = isOverridable(member)
      ? methodEntry(member, keyOf(member, plan, context), context, inherits)
      : undefined;
    const index = entry && entries.push(entry) - 1;
    const checked = (outer: Context): t.Function =>
      rewriteFunction(fn, outer, (own, inner) => [
        doubleCheckLayer(member as t.ClassMethod, fn, plan, inner),
        ...(inherits && index !== undefined
          ? withInherited(own, fn as t.ClassMethod, index, plan, inner)
          : [own]),
      ]);
    const copy = (
      member === fn
        ? checked(context)
        : withFunction(
            rewriteField(member as t.ClassProperty, true),
            checked(insideFunction(member, context)),
          )
    ) as t.ClassMethod;
    const key = plan.keys.get(member);
    return key ? { ...copy, key: b.assign(key, copy.key) } : copy;
  });
  return [
    marking(plan, entries, context),
    ...(hasConstructor(node) ? [] : [rewriteConstructor(undefined, plan, context)]),
    ...members,
  ];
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
