// What the search does with the result of a call.

export const MOST_YIELDS = 1000;

/** A result whose contract has yet to run. */
export type Unfinished = 'promise' | 'generator' | 'async generator';

export function unfinishedIn(result: unknown): Unfinished | undefined {
  if (typeof result !== 'object' || result === null) return undefined;
  const tag = (result as { [Symbol.toStringTag]?: string })[Symbol.toStringTag];
  if (tag === 'Generator') return 'generator';
  if (tag === 'AsyncGenerator') return 'async generator';
  return typeof (result as Promise<unknown>).then === 'function' ? 'promise' : undefined;
}

/** Reads a generator to its end. Gives a promise if there is something to wait for. */
export function consume(result: unknown, kind: Unfinished): Promise<unknown> | undefined {
  if (kind === 'promise') return Promise.resolve(result);
  if (kind === 'async generator') return consumeLater(result as AsyncGenerator);
  const generator = result as Generator;
  for (let count = 0; count < MOST_YIELDS; count++) if (generator.next().done) return undefined;
  generator.return(undefined);
  return undefined;
}

async function consumeLater(generator: AsyncGenerator): Promise<void> {
  for (let count = 0; count < MOST_YIELDS; count++) if ((await generator.next()).done) return;
  await generator.return(undefined);
}
