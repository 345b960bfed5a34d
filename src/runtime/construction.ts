import { state } from './state.ts';

/**
 * A running constructor or field initialiser of a marked class. Half-built objects are known from a stack of
 * these, so that no instance carries a mark.
 */
export interface Frame {
  /** The marked class's prototype. */
  prototype: object;
  /** The object. A derived constructor learns it from a marked base, a field, or when `super()` returns. */
  self: object | undefined;
  /** Inside `super()`. */
  waiting: boolean;
  /** The constructor's arguments, which are older than the object. */
  args: ArrayLike<unknown>;
}

const PROBE = /* @__PURE__ */ Symbol('contract.macro.probe');

export function inherits(object: unknown, prototype: object): boolean {
  return Object.prototype.isPrototypeOf.call(prototype, object as object);
}

/** Names the object of the top frame, and of the subclasses' constructors that are waiting for it. */
export function identify(self: object): void {
  const { frames } = state;
  let index = frames.length - 1;
  let frame = frames[index];
  while (frame) {
    frame.self = self;
    frame.waiting = false;
    const outer = frames[--index];
    const isSameNew = outer?.waiting && inherits(self, outer.prototype) && isAtOrBelow(outer, frame);
    frame = isSameNew ? outer : undefined;
  }
}

function isAtOrBelow(outer: Frame, inner: Frame): boolean {
  // A field's frame has no arguments, and runs inside the `super()` call of its own class.
  return (
    inherits(outer.prototype, inner.prototype) ||
    (inner.args === NO_ARGUMENTS && outer.prototype === inner.prototype)
  );
}

export const NO_ARGUMENTS: ArrayLike<unknown> = [];

export function isHalfBuilt(object: object): boolean {
  return state.frames.some(({ self, waiting, prototype, args }) =>
    self
      ? self === object || (inherits(object, prototype) && isViewOf(object, self))
      : waiting && inherits(object, prototype) && !Array.prototype.includes.call(args, object),
  );
}

/** Whether `object` is a proxy or an heir of `self`, as in `reactive(this)`. Only a passing mark can tell. */
function isViewOf(object: object, self: object): boolean {
  if (!Reflect.defineProperty(self, PROBE, { configurable: true })) return false;
  const isView = PROBE in object;
  Reflect.deleteProperty(self, PROBE);
  return isView;
}
