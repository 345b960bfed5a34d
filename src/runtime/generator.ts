type Method = 'next' | 'throw' | 'return';

/**
 * Stands in for the operand of a `yield*`, and checks each value on its way out. A native `yield*` inside does
 * the delegating, so that sent values, `throw()`, `return()` and iterators that lack them behave as ever.
 */
export function eachYield(source: Iterable<unknown>, check: (value: unknown) => unknown): Iterable<unknown> {
  const inner = (function* (): Generator<unknown, unknown> {
    return yield* source;
  })();
  const forward =
    (method: Method) =>
    (argument: unknown): IteratorResult<unknown> => {
      const step = readOnce(inner[method](argument));
      try {
        if (!step.done) check(step.value);
      } catch (error) {
        try {
          inner.return(undefined);
        } catch {
          // As in for…of, an error in closing gives way to the error that caused it.
        }
        throw error;
      }
      return step;
    };
  return {
    [Symbol.iterator]: () => ({ next: forward('next'), throw: forward('throw'), return: forward('return') }),
  };
}

/** `yield*` hands on its iterator's own result, whose getters must not run again for the check. */
function readOnce(step: IteratorResult<unknown>): IteratorResult<unknown> {
  const isData = (key: string): boolean => 'value' in (Object.getOwnPropertyDescriptor(step, key) ?? {});
  return isData('done') && isData('value')
    ? step
    : ({ done: step.done, value: step.value } as IteratorResult<unknown>);
}

/** As `eachYield`, in an async generator. */
export function eachAsyncYield(
  source: Iterable<unknown> | AsyncIterable<unknown>,
  check: (value: unknown) => unknown,
): AsyncIterable<unknown> {
  let end: IteratorResult<unknown> | undefined;
  const inner = (async function* (): AsyncGenerator<unknown, void> {
    // Not returned, which would await it.
    end = { done: true, value: yield* source };
  })();
  const forward =
    (method: Method) =>
    async (argument: unknown): Promise<IteratorResult<unknown>> => {
      const step = await inner[method](argument as undefined);
      try {
        if (!step.done) await check(step.value);
      } catch (error) {
        await inner.return(undefined).catch(() => {});
        throw error;
      }
      return end ?? step;
    };
  return {
    [Symbol.asyncIterator]: () => ({
      next: forward('next'),
      throw: forward('throw'),
      return: forward('return'),
    }),
  };
}
