// The code under test: a function with its receiver, or a class to construct.

export type AnyFunction = (...args: never[]) => unknown;

export interface Target {
  fn: AnyFunction;
  self?: unknown;
  /** The name that `self` has it under. */
  member?: string;
  /**
   * It makes the object for `checkClass`: as a class (`new`), as a function that hands generated arguments to a
   * constructor (`factory`), or as a function of no arguments (`as given`), which leaves nothing to discard.
   */
  creates?: 'new' | 'factory' | 'as given';
}

/** The name that the function has in a stack trace. */
export function nameOf(fn: AnyFunction): string {
  return String(fn.name).replace(/^(bound )+/, '');
}

export function isBound(fn: AnyFunction): boolean {
  return String(fn.name).startsWith('bound ');
}

export function sourceOf(fn: AnyFunction): string {
  return Function.prototype.toString.call(fn);
}

export function isClass(fn: AnyFunction): boolean {
  return /^class\b/.test(sourceOf(fn));
}
