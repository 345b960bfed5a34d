// Which objects are half built, or in the middle of a batch. Their methods do not check them. They are known from a
// stack of frames, which every copy of the runtime shares, so that no instance carries a mark.
import { state } from '../state.ts';
import { inherits } from './lineage.ts';

/** A running constructor, field initialiser or batch. */
export interface Frame {
  /** The marked class's prototype. */
  prototype: object;
  /** The object. Inside `super()` it is unknown, until a marked base or a field gives it. */
  self: object | undefined;
  /** The constructor's arguments, which are older than the object. Other frames have none. */
  args?: ArrayLike<unknown>;
  /** No `finally` is around the `super()` call, so the frame stays if that throws. */
  isBare?: boolean;
}

/** Outermost first. */
export const frames: Frame[] = /* @__PURE__ */ sharedFrames();

/** A bundler keeps a bare read of `state.frames`, and all of the state with it. It would inline an arrow to that. */
function sharedFrames(): Frame[] {
  return state.frames as Frame[];
}

const PROBE = /* @__PURE__ */ Symbol('contract.macro.probe');

/** Opens a frame whose object is known. */
export function openFrame(frame: Frame): void {
  const index = frames.push(frame) - 1;
  if (index > 0) giveObjectToCallers(index);
}

/** Tells the constructors that are waiting in `super()` that the object of this frame is theirs. */
export function giveObjectToCallers(index: number): void {
  for (; index > 0; index--) {
    const outer = frames[index - 1]!;
    const inner = frames[index]!;
    if (outer.self || !inherits(inner.self, outer.prototype)) return;
    // A field runs inside the `super()` call of its own class.
    const isCaller =
      inherits(outer.prototype, inner.prototype) || (!inner.args && outer.prototype === inner.prototype);
    if (!isCaller) return;
    outer.self = inner.self;
  }
}

/** If the innermost frame is waiting for an object such as this, tells it and its callers, and gives `true`. */
export function giveObjectToSubclass(self: object): boolean {
  const index = frames.length - 1;
  const frame = frames[index]!;
  if (frame.self !== undefined || frame.isBare === true || !inherits(self, frame.prototype)) return false;
  frame.self = self;
  if (index > 0) giveObjectToCallers(index);
  return true;
}

/** Gives the innermost frame of a class its object. */
export function giveObjectToFrame(prototype: object, self: object): void {
  let index = frames.length - 1;
  while (index >= 0 && frames[index]!.prototype !== prototype) index--;
  if (index < 0) return;
  frames[index]!.self = self;
  giveObjectToCallers(index);
}

/** Also drops any frame above it that a throwing `super()` left behind. */
export function closeFrame(frame: Frame): void {
  while (frames.length > 0 && frames.pop() !== frame);
}

export function insideFrame<T>(frame: Frame, run: () => T): T {
  openFrame(frame);
  try {
    return run();
  } finally {
    closeFrame(frame);
  }
}

/** Whether a frame is about this very object. */
export function hasFrame(object: object): boolean {
  for (let index = frames.length - 1; index >= 0; index--) if (frames[index]!.self === object) return true;
  return false;
}

export function isHalfBuilt(object: object): boolean {
  return hasFrame(object) || frames.some((frame) => mayBeAbout(frame, object));
}

function mayBeAbout({ self, prototype, args, isBare }: Frame, object: object): boolean {
  if (!inherits(object, prototype)) return false;
  if (self) return isViewOf(object, self, args);
  return !isArgument(object, args) && (!isBare || mayBeInConstructor());
}

function isArgument(object: object, args: Frame['args'] = []): boolean {
  return Array.prototype.includes.call(args, object);
}

/** Whether `object` is a proxy or an heir of `self`, as in `reactive(this)`. Only a passing mark can tell. */
function isViewOf(object: object, self: object, args: Frame['args']): boolean {
  // A sealed object takes no mark, but a proxy of it is sealed too.
  if (!Reflect.defineProperty(self, PROBE, { configurable: true }))
    return inherits(object, self) || (!Object.isExtensible(object) && !isArgument(object, args));
  const isView = PROBE in object;
  Reflect.deleteProperty(self, PROBE);
  return isView;
}

/** False only where V8's stack shows that no constructor is running. */
export function mayBeInConstructor(): boolean {
  const { prepareStackTrace, stackTraceLimit } = Error;
  try {
    Reflect.set(Error, 'stackTraceLimit', Infinity);
    Reflect.set(Error, 'prepareStackTrace', (_error: Error, sites: unknown) => sites);
    const sites = new Error().stack as unknown as NodeJS.CallSite[] | string;
    return !Array.isArray(sites) || sites.some((site) => site.isConstructor() && site.getLineNumber());
  } finally {
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
    Reflect.set(Error, 'prepareStackTrace', prepareStackTrace);
  }
}
