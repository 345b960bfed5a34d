import type * as t from '@babel/types';
import { isConstructor, isUsing, mayBePromise } from '../syntax/nodes.ts';
import * as b from './build.ts';
import { trackClosing } from './closing.ts';
import { callRuntime, type Context } from './context.ts';
import { finalReturn, redirectReturns, replaceReturns, returnsIn } from './exits.ts';
import { gather } from './gather.ts';
import { fitForBlock } from './hoisting.ts';
import { checksOnExit, entering, leaving, type Layer } from './layers.ts';
import { splitAtSuper } from './super-call.ts';
import { unnamed } from './value.ts';
import { whenTests } from './when.ts';
import { checkYields } from './yields.ts';

/*
 *   pre; doubleCheck; old;
 *   let __result;
 *   try { __body: { … } } catch (__error) { if (!__isViolation(__error)) { doubleCheck; onThrow; } throw __error; }
 *   doubleCheck; post;
 *
 * Each part is there only if a check needs it.
 */

export interface Body {
  /** The function that the statements come from. */
  fn: t.Function;
  statements: t.Statement[];
  /** The variable for the result, reserved before nested contracts took theirs. */
  result: string;
  async: boolean;
  /** A promise is returned at once, with the exit checks chained to it, and is not awaited. */
  defersResult?: boolean | undefined;
  /** The statements' declarations may stand among the checks and the code around them. */
  canFlatten: boolean;
  isValueUsed: boolean;
}

export interface Expansion {
  statements: t.Statement[];
  /** The variable that holds the value, unless that is `undefined`. */
  result: string | undefined;
}

export function expand(layers: Layer[], body: Body, context: Context): Expansion {
  const { tree } = context.file;
  const { fn } = body;
  const entry = entering(layers);
  const whole = layers.reduce((all, layer) => layer.body?.(all) ?? all, body.statements);
  const isPinned = context.pinsSuper && isConstructor(fn);
  const [head, rest] = isPinned ? splitAtSuper(context.file, whole) : [[], whole];
  const closing =
    fn.generator && layers.some((layer) => layer.post) ? trackClosing(rest, context) : undefined;
  const { setUp, statements, escaping } = checkYields(layers, closing?.statements ?? rest, fn, context);

  const values = gather(returnsIn(tree, [...head, ...statements]), ({ argument }) =>
    argument ? [argument] : [],
  );
  const returnsPromise = !fn.generator && values.some(mayBePromise);
  const awaitsResult = body.async && returnsPromise && checksOnExit(layers);
  const hasResult =
    layers.some((layer) => layer.readsResult) || (values.length > 0 && (body.isValueUsed || body.async));
  const result = hasResult ? body.result : undefined;
  const ifPromise = (then: t.Statement): t.Statement[] => [
    b.ifThen(b.and([...whenTests(context), callRuntime(context, 'isPromise', [result!])]), [then]),
  ];
  const awaiting = (): t.Statement => b.set(result!, b.wait(result!));
  const settle = awaitsResult && !body.defersResult ? ifPromise(awaiting()) : [];

  const isProtected = layers.some((layer) => layer.exitAfterThrow ?? layer.onThrow ?? layer.finally);
  const awaitsReturns = !!fn.generator && !!fn.async;
  const last = !isProtected && body.canFlatten && !awaitsReturns && finalReturn(tree, statements);
  let run: t.Statement[];
  if (last && result) {
    const kind = awaitsResult || layers.some((layer) => layer.replacesResult) ? 'let' : 'const';
    const stored = b.commented(
      [b.at(b.declare(kind, [result, unnamed(last.argument ?? b.nothing())]), last)],
      last,
    );
    run = [...gather(statements, (node) => (node === last ? stored : [node])), ...settle];
  } else {
    const { statements: redirected, label } = redirectReturns(statements, result, awaitsReturns, context);
    // The result is awaited after the body's disposals, as a returned promise is.
    const needsBlock = isProtected
      ? redirected.some(isUsing) && settle.length > 0
      : !body.canFlatten || redirected.some(isUsing);
    const inner = label || needsBlock || isProtected ? fitForBlock(tree, redirected, fn) : redirected;
    const scoped = [
      ...(label ? [b.labelled(label, b.block(inner))] : needsBlock ? [b.block(inner)] : inner),
      ...settle,
    ];
    run = [
      ...(result ? [b.declare('let', result)] : []),
      ...(isProtected ? protect(scoped, layers, fn, context, escaping) : scoped),
    ];
  }

  const exit = (): t.Statement[] =>
    leaving(layers, { name: result, mayBePromise: returnsPromise && !body.async }, closing?.closed);
  // A `return` before a pinned `super()` has no block to break out of, so it gets the checks for itself.
  const opening = replaceReturns(tree, head, ({ argument }) => {
    const value = result ? [b.declare('const', [result, unnamed(argument ?? b.nothing())])] : [];
    return b.block([...value, ...exit(), b.returns(result)]);
  });
  if (awaitsResult && body.defersResult) {
    const later = [
      ...(isProtected ? protect([awaiting()], layers, fn, context) : [awaiting()]),
      ...exit(),
      b.returns(result),
    ];
    run.push(...ifPromise(b.returns(b.call(b.arrow([], later, true)))));
  }
  return {
    statements: [...entry, ...(closing?.declarations ?? []), ...setUp, ...opening, ...run, ...exit()],
    result,
  };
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
  if (!layers.some((layer) => layer.exitAfterThrow ?? layer.onThrow))
    return [b.attempt(body, undefined, finalizer)];

  const error = context.names.take('__error');
  const checks = gather(['exitAfterThrow', 'onThrow'] as const, (point) =>
    gather(layers, (layer) => layer[point]?.(error)),
  );
  const isOrdinary = b.and([
    ...whenTests(context),
    b.not(callRuntime(context, 'isViolation', [error])),
    ...(escaping ? [b.not(escaping)] : []),
  ]);
  const handler = [b.ifThen(isOrdinary, checks), b.throws(error)];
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
