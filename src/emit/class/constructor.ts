import type * as t from '@babel/types';
import { dropsValue, thisOwnerOf } from '../../model.ts';
import {
  isCall,
  isField,
  isFunctionLiteral,
  isInvocation,
  isMember,
  rootOf,
  unwrapCounted,
  type Field,
} from '../../syntax/nodes.ts';
import * as b from '../ast/build.ts';
import { isAnonymous } from '../ast/keep-meaning.ts';
import { underWhen, valueUnderWhen, whenTests } from '../checks/when.ts';
import { rewrite, type Context } from '../context.ts';
import type { ClassPlan } from '../file-state.ts';
import { rewriteFunction } from '../function/header.ts';
import { isSuperCall } from '../function/pinned-super.ts';
import type { Layer } from '../layer.ts';
import { callMarked, callName, isOnInClass } from './plan.ts';

/*
 *   const __new = __Square.construct(arguments);
 *   try { super(side, ...__new.beforeSuper()); __new.afterSuper(this); … } finally { __new.end(); }
 *   __new.complete("exit Square.constructor");
 *
 * Between `construct` and `end` the object is half built, and its methods do not check it.
 */

export function rewriteConstructor(
  written: t.ClassMethod | undefined,
  plan: ClassPlan,
  context: Context,
): t.ClassMethod {
  const { node } = plan.contract;
  const delegation = node.superClass ? [b.statement(b.call({ type: 'Super' }, [b.spread('arguments')]))] : [];
  const fn =
    written ??
    ({
      ...b.method('constructor', [], delegation),
      type: 'ClassMethod',
      kind: 'constructor',
      static: false,
    } as t.ClassMethod);
  const copy = rewriteFunction(fn, context, (own, inner) => [constructionLayer(plan, fn, inner), own]);
  if (!node.superClass && isChecked(plan, context)) markParameters(copy, plan, context);
  return copy;
}

/** A base class's default values and computed keys run after its fields and before its body, with `this` in reach. */
function markParameters({ params }: t.ClassMethod, plan: ClassPlan, context: Context): void {
  const { tree } = context.file;
  const fields = plan.contract.node.body.body.filter((member) => isField(member) && !member.static);
  if (![...fields, ...params].some((root) => tree.some(root, isThis))) return;
  const marked = (value: t.Expression): t.Expression =>
    !isAnonymous(value) && runsCode(value, context) ? initialising(value, plan, context) : value;
  const visit = (pattern: t.Node): void => {
    if (pattern.type === 'AssignmentPattern') pattern.right = marked(pattern.right);
    if (pattern.type === 'ObjectProperty' && pattern.computed)
      pattern.key = marked(pattern.key as t.Expression);
    tree.eachChild(pattern, (child, key) => !/^(right|key|decorators)$/.test(key) && visit(child));
  };
  params.forEach(visit);
}

function runsCode(value: t.Node, { file }: Context): boolean {
  return file.tree.someOwn([value], (node) => isInvocation(node) || isMember(node) || isThis(node));
}

function isChecked(plan: ClassPlan, { file }: Context): boolean {
  return isOnInClass(file, plan.contract, 'doubleCheck');
}

function constructionLayer(plan: ClassPlan, fn: t.Function, context: Context): Layer {
  const { node, name } = plan.contract;
  const construction = context.names.take('__new');
  const call = (method: string, ...args: b.Argument[]): t.Expression =>
    b.at(b.invoke(construction, method, args, plan.mayBeUnset), node.id ?? node);
  const run = (method: string, ...args: b.Argument[]): t.Statement[] =>
    underWhen(context, [b.statement(call(method, ...args))]);

  const marked = (superCall: t.CallExpression): t.Expression => {
    const notice = call(context.pinsSuper ? 'beforeBareSuper' : 'beforeSuper');
    const signal = plan.mayBeUnset
      ? valueUnderWhen(context, b.logical(notice, '??', b.array([])), b.array([]))
      : notice;
    return { ...superCall, arguments: [...superCall.arguments, b.spread(signal)] };
  };
  const visit = (inner: t.Node, inList: boolean): t.Node | t.Node[] => {
    // TypeScript's transforms look for `super()` as a statement, to put the parameter properties after it.
    if (inner.type === 'ExpressionStatement' && isSuperCall(inner.expression)) {
      const statements = [{ ...inner, expression: marked(inner.expression) }, ...run('afterSuper', b.self())];
      return inList ? statements : b.block(statements);
    }
    if (isSuperCall(inner))
      return b.sequence(
        marked(inner),
        b.and([...whenTests(context), call('afterSuper', b.self())]),
        b.self(),
      );
    if (inner.type !== 'ArrowFunctionExpression') return context.file.tree.replaceOwnChildren(inner, visit);
    return Object.assign(inner, { body: visit(inner.body, false) });
  };

  return {
    // The last thing before the body: if an entry check throws, there is nothing to end.
    open: () => [
      b.declare('const', [
        construction,
        callMarked(plan, 'construct', node.superClass ? ['arguments'] : ['arguments', b.self()], context),
      ]),
    ],
    body: node.superClass
      ? (statements) => statements.flatMap((statement) => visit(statement, true)) as t.Statement[]
      : undefined,
    // Not under `when`, which may have changed: a frame left open would silence checks.
    finally: () => [b.statement(call('end'))],
    exit: (result) =>
      run(
        'complete',
        ...(isChecked(plan, context)
          ? [
              callName('exit', name + '.constructor', context),
              ...(result && !dropsValue(context.file.functions.get(fn)) ? [result] : []),
            ]
          : []),
      ),
  };
}

function isThis(node: t.Node): boolean {
  return node.type === 'ThisExpression' || node.type === 'Super';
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

/**
 * Gives a function to call on each field, in order. A base class's fields run before its constructor's body, and
 * no `finally` can surround them, so each initialiser that could reach the object marks it as half built itself.
 */
export function rewriteFields(
  plan: ClassPlan,
  context: Context,
): (field: Field, keepsValue?: boolean) => t.Node {
  const { file } = context;
  let hasEscaped = false;
  return (field, keepsValue) => {
    const { value } = field;
    const copy = keepsValue
      ? file.tree.mapChildren(field, (child, _inList, key) =>
          key === 'value' ? child : rewrite(child, context),
        )
      : (rewrite(field, context) as Field);
    if (field.static || !value || !isChecked(plan, context)) return copy;
    hasEscaped ||= file.tree.some(value, (node) => isThis(node) && thisOwnerOf(file, node) === field);
    const plain = unwrapCounted(value);
    const mayCallMethod =
      !isSvelteRune(plain, context) &&
      !isFunctionLiteral(plain) &&
      plain.type !== 'ClassExpression' &&
      runsCode(value, context);
    // In a derived class, this also tells the frame of `super()` which object it is waiting for.
    const isExposed = hasEscaped || !!plan.contract.node.superClass;
    return mayCallMethod && isExposed ? { ...copy, value: initialising(copy.value!, plan, context) } : copy;
  };
}
