import type { TraceHandler } from './violation/trace.ts';
import type { ViolationHandler } from './violation/handler.ts';
import type { Lineage } from './class/marked-class.ts';
import type { Frame } from './class/frames.ts';

/** Shared by every copy of the runtime, of any version: add fields, and never change one. */
export interface SharedState {
  handler?: ViolationHandler | undefined;
  tracer?: TraceHandler | undefined;
  /** What the handler threw last, so that an observed clause does not report it as its own error. */
  handlerThrew?: [unknown];
  /** The places already logged or warned of. */
  said: Set<string>;
  /** Counts the contracts entered under the `when` option. */
  checksRun: number;
  /** Marked classes, by prototype. */
  classes: WeakMap<object, Lineage>;
  /** The constructors and field initialisers that are running, outermost first. */
  frames: Frame[];
}

function sharedState(): SharedState {
  const key = Symbol.for('contract.macro');
  const found = (globalThis as { [key]?: SharedState })[key];
  const value = found ?? { said: new Set(), checksRun: 0, classes: new WeakMap(), frames: [] };
  // Reflect does not throw where the global object is frozen.
  Reflect.defineProperty(globalThis, key, { value });
  return value;
}

export const state: SharedState = /* @__PURE__ */ sharedState();

/** True the first time that it is given this place. */
export function isFirst(place: string): boolean {
  return !state.said.has(place) && !!state.said.add(place);
}

/** Only the running program knows whether `when` is true; the testing helpers ask. */
export function ran(): void {
  state.checksRun++;
}
