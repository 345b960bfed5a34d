import { state, type Frame } from './state.ts';

const PROBE = /* @__PURE__ */ Symbol('contract.macro.probe');

export function inherits(object: unknown, prototype: object): boolean {
  return Object.prototype.isPrototypeOf.call(prototype, object as object);
}

/** Opens a frame whose object is known, and names that object to the constructors that are waiting for it. */
export function openFrame(frame: Frame): void {
  const { frames } = state;
  for (let index = frames.push(frame) - 1; index > 0; index--) {
    const [outer, inner] = [frames[index - 1]!, frames[index]!];
    // A field runs inside the `super()` call of its own class.
    const isCaller =
      inherits(outer.prototype, inner.prototype) || (!inner.args && outer.prototype === inner.prototype);
    if (outer.self || !isCaller || !inherits(frame.self, outer.prototype)) return;
    outer.self = frame.self;
  }
}

/** Also drops any frame above it that a throwing `super()` left behind. */
export function closeFrame(frame: Frame): void {
  const { frames } = state;
  const index = frames.lastIndexOf(frame);
  while (index >= 0 && frames.length > index) frames.pop();
}

export function isHalfBuilt(object: object): boolean {
  return state.frames.some(({ self, prototype, args, isBare }) => {
    if (self) return self === object || (inherits(object, prototype) && isViewOf(object, self, args));
    const mayBeNew = inherits(object, prototype) && !isArgument(object, args);
    return mayBeNew && (!isBare || mayBeInConstructor());
  });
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
function mayBeInConstructor(): boolean {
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
