/*
 * The code that builds an object before its constructor's body does: field values, default values and the constants
 * before a header. Where it could call a method, the runtime has to know that the object is half built.
 *
 *   class A { size = this.measure(); }              size = __A.initialise(this, () => this.measure());
 *   class B extends A { id = nextId(); }            id = (__B.building(this), nextId());
 *
 * No `finally` can surround a base class's fields, so each gets a frame of its own. A derived class's fields run inside
 * its `super()` call, whose frame only needs to learn the object.
 */
import type * as t from '@babel/types';
import { thisOwnerOf } from '../../model.ts';
import {
  isCall,
  isField,
  isFunctionLiteral,
  isInvocation,
  isMember,
  isThis,
  rootOf,
  unwrapCounted,
  type Field,
} from '../../syntax/nodes.ts';
import * as b from '../ast/build.ts';
import { isAnonymous } from '../ast/keep-meaning.ts';
import { whenTests } from '../checks/when.ts';
import { rewrite, type Context } from '../context.ts';
import type { ClassPlan } from '../file-state.ts';
import { callMarked, isOnInClass } from './plan.ts';

/** Gives a function to call on each field, in order. With `keepsValue`, the caller rewrites the field's function. */
export function rewriteFields(
  plan: ClassPlan,
  context: Context,
): (field: Field, keepsValue?: boolean) => t.Node {
  const { file } = context;
  const isDerived = !!plan.contract.node.superClass;
  let hasEscaped = false;
  return (field, keepsValue) => {
    const { value } = field;
    const copy = keepsValue
      ? file.tree.mapChildren(field, (child, _inList, key) =>
          key === 'value' ? child : rewrite(child, context),
        )
      : (rewrite(field, context) as Field);
    if (field.static || !value || plan.touchesOnly || !isOnInClass(file, plan.contract, 'doubleCheck'))
      return copy;
    hasEscaped ||= file.tree.some(value, (node) => isThis(node) && thisOwnerOf(file, node) === field);
    if (!mayCallMethod(value, context)) return copy;
    if (isDerived)
      return { ...copy, value: b.sequence(callMarked(plan, 'building', [b.self()], context), copy.value!) };
    return hasEscaped ? { ...copy, value: initialising(copy.value!, plan, context) } : copy;
  };
}

/** For a base class's constructor, once it is rewritten. `preamble` is the statements before its header, as written. */
export function markCodeBeforeBody(
  copy: t.ClassMethod,
  preamble: t.Statement[],
  plan: ClassPlan,
  context: Context,
): void {
  const { file } = context;
  const { tree } = file;
  const fields = plan.contract.node.body.body.filter((member) => isField(member) && !member.static);
  const isInReach = [...fields, ...copy.params, ...preamble].some((root) => tree.some(root, isThis));
  if (!isInReach || !isOnInClass(file, plan.contract, 'doubleCheck')) return;

  const marked = (value: t.Expression): t.Expression =>
    !isAnonymous(value) && runsCode(value, context) ? initialising(value, plan, context) : value;
  const mark = (node: t.Node): t.Node =>
    tree.mapChildren(node, (child, _inList, key) => {
      const isValue =
        key === 'right' || key === 'init' || (key === 'key' && (node as t.ObjectProperty).computed);
      if (isValue) return marked(child as t.Expression);
      return /^(key|decorators|typeAnnotation)$/.test(key) ? child : mark(child);
    });
  copy.params = copy.params.map(mark) as typeof copy.params;
  const isInPreamble = (node: t.Statement): boolean =>
    node.type === 'VariableDeclaration' && preamble.some(({ loc }) => loc === node.loc);
  copy.body.body = copy.body.body.map((node) => (isInPreamble(node) ? (mark(node) as t.Statement) : node));
}

export function runsCode(value: t.Node, { file }: Context): boolean {
  return file.tree.someOwn([value], (node) => isInvocation(node) || isMember(node) || isThis(node));
}

function mayCallMethod(value: t.Node, context: Context): boolean {
  const plain = unwrapCounted(value);
  if (isFunctionLiteral(plain) || plain.type === 'ClassExpression') return false;
  return !isSvelteRune(plain, context) && runsCode(value, context);
}

/** Svelte accepts `$state(…)` and `$derived(…)` only as the whole of a field's value. */
function isSvelteRune(value: t.Node, { file }: Context): boolean {
  const root = isCall(value) && rootOf(value.callee);
  return (
    !!root &&
    root.type === 'Identifier' &&
    /^\$(state|derived)$/.test(root.name) &&
    !file.tree.bindingOf(root)
  );
}

function initialising(value: t.Expression, plan: ClassPlan, context: Context): t.Expression {
  if (!plan.mayBeUnset) return b.invoke(plan.variable, 'initialise', [b.self(), b.arrow([], value)]);
  const initialise = b.invoke(plan.variable, 'initialise', [
    b.self(),
    b.arrow([], context.file.tree.clone(value)),
  ]);
  const mark = plan.marker ? b.assign(plan.variable, b.optionalCall(plan.marker, []), '??=') : plan.variable;
  return b.choose(b.and([...whenTests(context), mark]), initialise, value);
}
