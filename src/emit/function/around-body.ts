/*
 * Lays the layers' checks around a body, for headers, blocks, methods and constructors alike.
 *
 *   pre; doubleCheck; old;
 *   let __result;
 *   try { __body: { … } } catch (__error) { if (!__isViolation(__error)) { doubleCheck; onThrow; } throw __error; }
 *   doubleCheck; post;
 *
 * Each part is there only if a check needs it.
 */
import type * as t from '@babel/types';
import { isConstructor, isUsing, mayBePromise } from '../../syntax/nodes.ts';
import * as b from '../ast/build.ts';
import { gather } from '../ast/gather.ts';
import { fitForBlock } from '../ast/hoisting.ts';
import { unnamed } from '../ast/keep-meaning.ts';
import { finalReturn, redirectReturns, replaceReturns, returnsIn } from '../ast/returns.ts';
import { untracked } from '../checks/untrack.ts';
import { whenTests } from '../checks/when.ts';
import { callRuntime, type Context } from '../context.ts';
import { checksOnExit, entering, leaving, type Layer } from '../layer.ts';
import { trackClosing } from './generator-closing.ts';
import { checkYields, type CheckedYields } from './generator-yields.ts';
import { splitAtSuper } from './pinned-super.ts';

export interface Body {
  /** The function that the statements come from. */
  fn: t.Function;
  statements: t.Statement[];
  /** The variable for the result, reserved before nested contracts took theirs. */
  result: string;
  async: boolean;
  /** A promise is returned at once, with the exit checks chained to it, and is not awaited. */
  defersResult?: boolean | undefined;
  /** An async function would be resolved with the result, which takes longer than to await it. */
  resolvesResult: boolean;
  /** The statements' declarations may stand among the checks and the code around them. */
  canFlatten: boolean;
  isValueUsed: boolean;
}

export interface Expansion {
  statements: t.Statement[];
  /** The variable that holds the value, unless that is `undefined`. */
  result: string | undefined;
}

/** What becomes of the value that the body returns. */
interface ResultPlan {
  /** Its variable, if anything needs it. */
  name: string | undefined;
  mayBePromise: boolean;
  /** The exit checks must wait for it, if it is a promise. */
  isAwaited: boolean;
}

export function layAroundBody(layers: Layer[], body: Body, context: Context): Expansion {
  const { file } = context;
  const { fn } = body;
  const entry = entering(layers);
  const whole = layers.reduce((all, layer) => layer.body?.(all) ?? all, body.statements);
  const [untilSuper, rest] = context.pinsSuper && isConstructor(fn) ? splitAtSuper(file, whole) : [[], whole];
  const closing =
    fn.generator && layers.some((layer) => layer.post) ? trackClosing(rest, context) : undefined;
  const yields = checkYields(layers, closing?.statements ?? rest, fn, context);

  const result = planResult([...untilSuper, ...yields.statements], layers, body, context);
  const exit = (): t.Statement[] =>
    leaving(layers, { name: result.name, mayBePromise: result.mayBePromise && !body.async }, closing?.closed);
  const run = runBody(yields, result, layers, body, context);
  const opening = withOwnExits(untilSuper, result.name, exit, context);
  const deferred =
    result.isAwaited && body.defersResult ? exitLater(result.name!, exit, layers, fn, context) : [];
  return {
    statements: [
      ...entry,
      ...(closing?.declarations ?? []),
      ...yields.setUp,
      ...opening,
      ...run,
      ...deferred,
      ...exit(),
    ],
    result: result.name,
  };
}

function planResult(statements: t.Statement[], layers: Layer[], body: Body, { file }: Context): ResultPlan {
  const values = gather(returnsIn(file.tree, statements), ({ argument }) => (argument ? [argument] : []));
  const givesPromise = !body.fn.generator && values.some(mayBePromise);
  const isNeeded =
    layers.some((layer) => layer.readsResult) || (values.length > 0 && (body.isValueUsed || body.async));
  return {
    name: isNeeded ? body.result : undefined,
    mayBePromise: givesPromise,
    isAwaited: body.async && givesPromise && checksOnExit(layers),
  };
}

function needsTry(layers: Layer[]): boolean {
  return layers.some((layer) => layer.doubleCheckOnThrow ?? layer.onThrow ?? layer.finally);
}

/** The body, with each `return` turned into an assignment of the result. */
function runBody(
  yields: CheckedYields,
  result: ResultPlan,
  layers: Layer[],
  body: Body,
  context: Context,
): t.Statement[] {
  const { tree } = context.file;
  const { fn } = body;
  const { name } = result;
  const settle = result.isAwaited && !body.defersResult ? settleResult(name!, body, context) : [];
  const isProtected = needsTry(layers);

  const last = !isProtected && body.canFlatten && finalReturn(tree, yields.statements);
  if (last && name) {
    const kind = result.isAwaited || layers.some((layer) => layer.replacesResult) ? 'let' : 'const';
    const stored = b.commented(
      [b.at(b.declare(kind, [name, unnamed(last.argument ?? b.nothing())]), last)],
      last,
    );
    return [...gather(yields.statements, (node) => (node === last ? stored : [node])), ...settle];
  }

  const { statements, label } = redirectReturns(yields.statements, name, tree, context.names);
  // The result is awaited after the body's disposals, as a returned promise is.
  const needsBlock = isProtected
    ? statements.some(isUsing) && settle.length > 0
    : !body.canFlatten || statements.some(isUsing);
  const movesIntoBlock = label || needsBlock || isProtected;
  const inner = movesIntoBlock ? fitForBlock(tree, statements, fn) : statements;
  const settled = [...encloseBody(inner, label, needsBlock), ...settle];
  return [
    ...(name ? [b.declare('let', name)] : []),
    ...(isProtected ? protect(settled, layers, fn, context, yields.escaping) : settled),
  ];
}

function encloseBody(
  statements: t.Statement[],
  label: string | undefined,
  needsBlock: boolean,
): t.Statement[] {
  if (label) return [b.labelled(label, b.block(statements))];
  return needsBlock ? [b.block(statements)] : statements;
}

/** A `return` before a pinned `super()` has no block to break out of, so it gets the exit checks for itself. */
function withOwnExits(
  statements: t.Statement[],
  result: string | undefined,
  exit: () => t.Statement[],
  { file }: Context,
): t.Statement[] {
  return replaceReturns(file.tree, statements, ({ argument }) => {
    const value = result ? [b.declare('const', [result, unnamed(argument ?? b.nothing())])] : [];
    return b.block([...value, ...exit(), b.returns(result)]);
  });
}

/** Returns at once a promise that waits for the result, and then runs the exit checks. */
function exitLater(
  result: string,
  exit: () => t.Statement[],
  layers: Layer[],
  fn: t.Function,
  context: Context,
): t.Statement[] {
  const wait = needsTry(layers) ? protect([awaitResult(result)], layers, fn, context) : [awaitResult(result)];
  return ifPromise(
    result,
    [b.returns(b.call(b.arrow([], [...wait, ...exit(), b.returns(result)], true)))],
    context,
  );
}

/** An async function starts to wait for a promise that it returns only a tick later, and so must its checks. */
function settleResult(result: string, { resolvesResult }: Body, context: Context): t.Statement[] {
  if (!resolvesResult) return ifPromise(result, [awaitResult(result)], context);
  // To await any other thenable takes that tick by itself.
  const isNative = b.binary(b.member(result, 'constructor'), '===', 'Promise');
  const tick = b.ifThen(isNative, [b.statement(b.wait(b.nothing()))]);
  return ifPromise(result, [tick, awaitResult(result)], context);
}

export function awaitResult(result: string): t.Statement {
  return b.set(result, b.wait(result));
}

export function ifPromise(result: string, then: t.Statement[], context: Context): t.Statement[] {
  return [b.ifThen(b.and([...whenTests(context), callRuntime(context, 'isPromise', [result])]), then)];
}

/** The checks for a body that throws, and for a generator that its consumer closes. */
function protect(
  body: t.Statement[],
  layers: Layer[],
  fn: t.Function,
  context: Context,
  escaping?: string,
): t.Statement[] {
  const finalizer = gather(layers, (layer) => layer.finally?.());
  if (!layers.some((layer) => layer.doubleCheckOnThrow ?? layer.onThrow))
    return [b.attempt(body, undefined, finalizer)];

  const error = context.names.take('__error');
  const handler = [...afterThrow(layers, error, context, escaping), b.throws(error)];
  if (!fn.generator || !layers.some((layer) => layer.exit))
    return [b.attempt(body, [error, handler], finalizer)];

  // Closing a generator is a `return` from its `yield`, which only a `finally` sees.
  const suspended = context.names.take('__suspended');
  const ended = (): t.Statement => b.set(suspended, b.boolean(false));
  const onClose = b.ifThen(
    suspended,
    gather(layers, (layer) => layer.exit?.(undefined)),
  );
  const disposed = body.some(isUsing) ? [b.block(body)] : body;
  return [
    b.declare('let', [suspended, b.boolean(true)]),
    b.attempt([...disposed, ended()], [error, [ended(), ...handler]], [onClose]),
  ];
}

/** The checks after a throw. They are skipped for a violation, and for an error of `onYield`, which sets `escaping`. */
export function afterThrow(
  layers: Layer[],
  error: string,
  context: Context,
  escaping?: string,
): t.Statement[] {
  const checks = gather(['doubleCheckOnThrow', 'onThrow'] as const, (point) =>
    gather(layers, (layer) => layer[point]?.(error)),
  );
  if (!checks.length) return [];
  const isOrdinary = b.and([
    ...whenTests(context),
    b.not(untracked(callRuntime(context, 'isViolation', [error]), context)),
    ...(escaping ? [b.not(escaping)] : []),
  ]);
  return [b.ifThen(isOrdinary, checks)];
}
