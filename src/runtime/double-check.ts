import type { At } from './member.ts';

export type DoubleCheck = (self: object, at: At) => void;

export interface Guarded {
  /** It is being evaluated, so the methods that it calls, on any instance, do not trigger it. */
  busy: boolean;
  check: DoubleCheck;
}

/** A class's `doubleCheck`, run after that of its bases. */
export function joinDoubleChecks(
  base: Guarded | undefined,
  own: DoubleCheck | undefined,
): Guarded | undefined {
  if (!own) return base;
  const checkBase = base?.check;
  const guarded: Guarded = {
    busy: false,
    check(self, at) {
      if (guarded.busy) return;
      guarded.busy = true;
      try {
        checkBase?.(self, at);
        own(self, at);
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
