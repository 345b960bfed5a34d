import type { At } from '../violation/at-call.ts';

export type DoubleCheck = (self: object, at: At) => void;

/** A `doubleCheck` that is `busy` while it runs, and is then not triggered by the methods that it calls. */
export interface Guarded {
  readonly own: DoubleCheck | undefined;
  busy: boolean;
}

/** A class that has a `doubleCheck`. Its `own` runs that of `base` first. */
export interface Level extends Guarded {
  /** The conditions only read these properties, so `own` was compiled with no guard. */
  readonly reads: readonly string[] | undefined;
  readonly base: Level | undefined;
}

function isAccessor(object: object | null, key: string): boolean {
  return (
    !!object &&
    (!!Object.getOwnPropertyDescriptor(object, key)?.get || isAccessor(Object.getPrototypeOf(object), key))
  );
}

/** Adds the guard that a class left out, if for objects like this one a condition can run a method after all. */
export function guardedFor(object: object, top: Level): Guarded {
  const levels: Level[] = [];
  for (let level: Level | undefined = top; level; level = level.base) levels.push(level);
  const runsCode = levels.some(({ reads }) => !reads || reads.some((key) => isAccessor(object, key)));
  if (!runsCode || levels.every(({ reads }) => !reads)) return top;

  const check = top.own!;
  const guarded: Guarded = {
    busy: false,
    own(self, at) {
      if (guarded.busy) return;
      guarded.busy = true;
      try {
        check(self, at);
      } finally {
        guarded.busy = false;
      }
    },
  };
  return guarded;
}

/** A disposed object need not be valid, so these methods are checked on entry only. */
export function isDisposal(key: unknown): boolean {
  return key === Symbol.dispose || key === Symbol.asyncDispose;
}

export function isHidden(key: unknown): boolean {
  return typeof key === 'string' && key.startsWith('_');
}
