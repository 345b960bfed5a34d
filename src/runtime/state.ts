// The state that every copy of the runtime in a program shares, whatever its version or module format.

/** Copies of other versions read this object: add fields, and never change one. */
export interface SharedState {
  /** The user's handlers. Their types are beside the functions that set them. */
  handler?: ((violation: never) => void) | undefined;
  tracer?: ((event: never) => void) | undefined;
  /** What the handler threw last, boxed, so that an observed clause does not report it as its own error. */
  handlerThrew?: [unknown];
  /** The user's rule for which names hold secrets. */
  isSecret?: ((name: string) => boolean) | undefined;
  /** A value is being printed, so a check that fails is not reported. */
  isPrinting?: boolean | undefined;
  /** The places already logged or warned of. */
  said: Set<string>;
  /** Counts the contracts entered under the `when` option. */
  checksRun: number;
  /** Marked classes, by prototype. Only `class/` looks inside these two. */
  classes: WeakMap<object, unknown>;
  /** The constructors and field initialisers that are running, outermost first. */
  frames: unknown[];
}

function findOrCreateState(): SharedState {
  const key = Symbol.for('contract.macro');
  const found = (globalThis as { [key]?: SharedState })[key];
  const value: SharedState = found ?? { said: new Set(), checksRun: 0, classes: new WeakMap(), frames: [] };
  // Reflect does not throw where the global object is frozen.
  Reflect.defineProperty(globalThis, key, { value });
  return value;
}

export const state: SharedState = /* @__PURE__ */ findOrCreateState();

/** True the first time that it is given this place. */
export function isFirst(place: string): boolean {
  if (state.said.has(place)) return false;
  state.said.add(place);
  return true;
}

/** Only the running program knows whether `when` is true; the testing helpers ask. */
export function ran(): void {
  state.checksRun++;
}
