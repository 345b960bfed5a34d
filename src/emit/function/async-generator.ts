/*
 * The exit checks of an async generator. There `return x` awaits `x`, so one that we moved or added would change
 * when the generator ends, and reorder concurrent code. Its returns stay where they are, and a `finally` checks.
 *
 *   let __result, __threw;
 *   try { …; return __result = x; }
 *   catch (__error) { __threw = true; ⟨doubleCheck, onThrow⟩; throw __error; }
 *   finally { if (!__threw) { ⟨doubleCheck⟩; if (!⟨closed by its consumer⟩) ⟨post⟩; } }
 */
import type * as t from '@babel/types';
import { mayBePromise } from '../../syntax/nodes.ts';
import * as b from '../ast/build.ts';
import { fitForBlock } from '../ast/hoisting.ts';
import { unnamed } from '../ast/keep-meaning.ts';
import { keepReturns, returnsIn } from '../ast/returns.ts';
import { whenTests } from '../checks/when.ts';
import { callRuntime, type Context } from '../context.ts';
import { entering, leaving, type Layer } from '../layer.ts';
import { afterThrow, awaitResult, ifPromise, type Body } from './around-body.ts';
import { trackClosing } from './generator-closing.ts';
import { checkYields } from './generator-yields.ts';

export function layAroundAsyncGenerator(
  layers: Layer[],
  { fn, statements, result }: Body,
  context: Context,
): t.Statement[] {
  const entry = entering(layers);
  const closing = layers.some((layer) => layer.post) ? trackClosing(statements, context, true) : undefined;
  const yields = checkYields(layers, closing?.statements ?? statements, fn, context);
  const returnsPromise = returnsIn(context.file.tree, statements).some(
    ({ argument }) => argument && mayBePromise(argument),
  );
  const name = returnsPromise || layers.some((layer) => layer.readsResult) ? result : undefined;
  const body = fitForBlock(
    context.file.tree,
    name ? notingReturns(yields.statements, name, context) : yields.statements,
    fn,
  );

  const threw = context.names.take('__threw');
  const error = context.names.take('__error');
  const handler = [
    b.set(threw, b.boolean(true)),
    ...afterThrow(layers, error, context, yields.escaping),
    b.throws(error),
  ];
  const isClosed = closing?.closed && b.logical(closing.closed, '||', closing.waiting!);
  // The `return` has awaited its promise by now, unless Babel has turned the generator into a plain function.
  const settle = returnsPromise ? ifPromise(result, [awaitResult(result)], context) : [];
  const exit = leaving(layers, { name, mayBePromise: false }, isClosed || undefined);
  return [
    ...entry,
    ...(closing?.declarations ?? []),
    ...yields.setUp,
    b.declare('let', ...(name ? [name] : []), threw),
    b.attempt(body, [error, handler], exit.length ? [b.ifThen(b.not(threw), [...settle, ...exit])] : []),
  ];
}

/** Makes each `return` also store what it gives: for a promise, its value, once it has one. */
function notingReturns(body: t.Statement[], result: string, context: Context): t.Statement[] {
  const { tree } = context.file;
  const store = (value: t.Expression): t.Expression => {
    const stored = b.assign(result, unnamed(value));
    if (!mayBePromise(value)) return stored;
    const isPromise = b.and([...whenTests(context), callRuntime(context, 'isPromise', [result])]);
    const settled = context.names.take('__settled');
    const watched = callRuntime(context, 'noteSettled', [
      result,
      b.arrow([settled], b.assign(result, settled)),
    ]);
    return b.sequence(stored, b.choose(isPromise, watched, result));
  };
  return keepReturns(body, result, store, tree, context.names);
}
