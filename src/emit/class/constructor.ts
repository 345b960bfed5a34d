/*
 * The constructor of a marked class. While it runs the object is half built, and its methods do not check it.
 *
 *   constructor(side) { super(side); this.grow(); }
 *
 *   const __new = __Square.construct(arguments);
 *   try { __new.beforeSuper(); super(side); __new.afterSuper(this); this.grow(); } finally { __new.end(); }
 *   __Square.checkForNew(this, this.constructor)?.(this, "exit Square.constructor");
 *
 * Most constructors let no method see the object (containment.ts), and get only the last line.
 */
import type * as t from '@babel/types';
import { dropsValue } from '../../model.ts';
import * as b from '../ast/build.ts';
import { untracked } from '../checks/untrack.ts';
import { underWhen, valueUnderWhen, whenTests } from '../checks/when.ts';
import type { Context } from '../context.ts';
import type { ClassPlan } from '../file-state.ts';
import { rewriteFunction } from '../function/header.ts';
import { isSuperCall } from '../function/pinned-super.ts';
import type { Layer } from '../layer.ts';
import { markCodeBeforeBody, runsCode } from './initialisers.ts';
import { callMarked, callName, isOnInClass } from './plan.ts';

/** A class that has no constructor gets one. */
export function rewriteConstructor(
  written: t.ClassMethod | undefined,
  plan: ClassPlan,
  context: Context,
): t.ClassMethod {
  const { superClass } = plan.contract.node;
  const fn = written ?? defaultConstructor(!!superClass);
  const layerFor = plan.touchesOnly ? completionLayer : constructionLayer;
  const copy = rewriteFunction(fn, context, (own, inner) => [layerFor(plan, fn, inner), own]);
  if (!superClass && !plan.touchesOnly)
    markCodeBeforeBody(copy, context.file.functions.get(fn)?.preamble ?? [], plan, context);
  return copy;
}

function defaultConstructor(isDerived: boolean): t.ClassMethod {
  const body = isDerived ? [b.statement(b.call({ type: 'Super' }, [b.spread('arguments')]))] : [];
  return { ...b.method('constructor', [], body), type: 'ClassMethod', kind: 'constructor', static: false };
}

function nameOfExit({ contract }: ClassPlan, context: Context): t.Expression | undefined {
  return isOnInClass(context.file, contract, 'doubleCheck')
    ? callName('exit', contract.name + '.constructor', context)
    : undefined;
}

/** With `doubleCheck` off the check is only looked for, which gives the warnings of a first `new`. */
function checkNewObject(plan: ClassPlan, context: Context): t.Statement[] {
  const { node } = plan.contract;
  const check = b.at(
    callMarked(plan, 'checkForNew', [b.self(), b.member(b.self(), 'constructor')], context),
    node.id ?? node,
  );
  const at = nameOfExit(plan, context);
  const checked = at
    ? untracked(b.at(b.optionalCall(check, [b.self(), at]), node.id ?? node), context)
    : check;
  return underWhen(context, [b.uncounted(b.statement(checked))]);
}

function completionLayer(plan: ClassPlan, _fn: t.Function, context: Context): Layer {
  return { exit: () => checkNewObject(plan, context) };
}

/** Gives a call of a method of the `Construction`. */
type CallConstruction = (method: string, ...args: b.Argument[]) => t.Expression;

function constructionLayer(plan: ClassPlan, fn: t.Function, context: Context): Layer {
  const { node } = plan.contract;
  const construction = context.names.take('__new');
  const call: CallConstruction = (method, ...args) =>
    b.at(b.invoke(construction, method, args, plan.mayBeUnset), node.id ?? node);
  const given = (): b.Argument[] => (node.superClass ? ['arguments'] : ['arguments', b.self()]);
  // A constructor that returns an object may never have had a `this`.
  const complete = (result: string | undefined): t.Statement[] => {
    if (!result || dropsValue(context.file.functions.get(fn))) return checkNewObject(plan, context);
    return underWhen(context, [
      b.statement(untracked(call('complete', nameOfExit(plan, context) ?? b.nothing(), result), context)),
    ]);
  };
  return {
    // The last thing before the body: if an entry check throws, there is nothing to end.
    open: () => [b.declare('const', [construction, callMarked(plan, 'construct', given(), context)])],
    body: node.superClass ? (statements) => aroundSuperCalls(statements, call, plan, context) : undefined,
    // Not under `when`, which may have changed: a frame left open would silence checks.
    finally: () => [b.statement(call('end'))],
    exit: complete,
  };
}

/** Tells the runtime when each `super()` starts, and which object it gave. */
function aroundSuperCalls(
  body: t.Statement[],
  call: CallConstruction,
  plan: ClassPlan,
  context: Context,
): t.Statement[] {
  const before = (): t.Expression => call(context.pinsSuper ? 'beforeBareSuper' : 'beforeSuper');
  const after = (): t.Expression => untracked(call('afterSuper', b.self()), context);

  /** Arguments that run code must run first, so the notice goes after them, as an empty spread. */
  function withNotice(superCall: t.CallExpression): t.Expression {
    const notice = plan.mayBeUnset
      ? valueUnderWhen(context, b.logical(before(), '??', b.array([])), b.array([]))
      : before();
    return { ...superCall, arguments: [...superCall.arguments, b.spread(notice)] };
  }

  /** TypeScript's transforms look for `super()` as a statement, to put the parameter properties after it. */
  function asStatements(statement: t.ExpressionStatement, superCall: t.CallExpression): t.Statement[] {
    const start = superCall.arguments.some((argument) => runsCode(argument, context))
      ? [{ ...statement, expression: withNotice(superCall) }]
      : [...underWhen(context, [b.statement(before())]), statement];
    return [...start, ...underWhen(context, [b.statement(after())])];
  }

  function visit(node: t.Node, inList: boolean): t.Node | t.Node[] {
    if (node.type === 'ExpressionStatement' && isSuperCall(node.expression)) {
      const statements = asStatements(node, node.expression);
      return inList ? statements : b.block(statements);
    }
    if (isSuperCall(node))
      return b.sequence(withNotice(node), b.and([...whenTests(context), after()]), b.self());
    if (node.type !== 'ArrowFunctionExpression') return context.file.tree.mapOwnChildren(node, visit);
    const arrowBody = visit(node.body, false) as typeof node.body;
    return arrowBody === node.body ? node : { ...node, body: arrowBody };
  }

  return body.flatMap((statement) => visit(statement, true)) as t.Statement[];
}
