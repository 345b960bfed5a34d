// What one object holds, one level deep: all that `unchanged` can see of it.

export type Kind = 'object' | 'array' | 'map' | 'set' | 'date' | 'bytes';

export interface Contents {
  kind: Kind;
  /** Objects of two types differ, whatever they hold: a class's prototype, or the name of a built-in. */
  type: unknown;
  /** The own enumerable properties. An array with holes or named properties has its elements here too. */
  keys: PropertyKey[];
  values: unknown[];
  /** An array's elements, a Map's keys, a Set's members, or a Date's time. */
  items: unknown[];
  /** A Map's values, in the order of its keys. */
  mapped: unknown[];
  /** A view of a typed array's memory, which a snapshot replaces with a copy. */
  bytes: Uint8Array | undefined;
  /** While comparing: contents that these are taken to equal. */
  equalTo: Contents | undefined;
}

/** Stands for the value of a getter that threw. A check must not throw where the program would not. */
const UNREADABLE: unique symbol = /* @__PURE__ */ Symbol('a getter threw');
const PLAIN = 'Object';
const NONE: never[] = [];
/** Node keeps the state of these under symbols, with caches that a mere read fills. Browsers hide it. */
const WEB_OBJECT = /^(?:URL|URLSearchParams|Headers|FormData|Request|Response)$/;

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** Nothing shows of its state, or too little, so only the very same object can be called equal to it. */
export function isOpaque({ kind, type, keys }: Contents): boolean {
  return kind === 'object' && type !== PLAIN && (!keys.length || type === 'Error');
}

export function readContents(object: object): Contents {
  try {
    if (Array.isArray(object)) return readArray(object);
    const prototype: object | null = Object.getPrototypeOf(object);
    // The second test knows the plain objects of other realms.
    const isPlain = prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype);
    return isPlain ? withProperties(empty('object', PLAIN), object) : readInstance(object, prototype);
  } catch {
    // A revoked proxy, a detached buffer, or a proxy that does not forward a built-in's methods.
    return empty('object', 'unreadable');
  }
}

function empty(kind: Kind, type: unknown = kind): Contents {
  return {
    kind,
    type,
    keys: NONE,
    values: NONE,
    items: NONE,
    mapped: NONE,
    bytes: undefined,
    equalTo: undefined,
  };
}

/**
 * Built-ins are told by their tags and read by their methods, which also works through a reactive proxy. A subclass
 * may have a tag of its own.
 */
function readInstance(object: object, prototype: object): Contents {
  const tag = Object.prototype.toString.call(object).slice('[object '.length, -1);
  if (ArrayBuffer.isView(object) || tag === 'ArrayBuffer' || tag === 'SharedArrayBuffer')
    return readBytes(object as ArrayBufferView | ArrayBuffer, tag);
  if (tag === 'Map' || object instanceof Map) return readCollection(object as Map<unknown, unknown>, 'Map');
  if (tag === 'Set' || object instanceof Set) return readCollection(object as Map<unknown, unknown>, 'Set');
  if (tag === 'Date' || object instanceof Date)
    return withProperties({ ...empty('date'), items: [(object as Date).getTime()] }, object);
  if (isSignal(object)) return withProperties(empty('object', prototype), object, ['value']);
  if (isMobxCell(prototype))
    return withProperties(empty('object', prototype), { value: (object as { get(): unknown }).get() });
  if (tag === 'Promise' || isTimer(object) || isDomNode(prototype)) return empty('object', prototype);
  if (WEB_OBJECT.test(tag)) return withProperties(empty('object', prototype), namedPropertiesOf(object));
  return withProperties(empty('object', tag === 'Error' ? tag : prototype), object);
}

function namedPropertiesOf(object: object): object {
  return Object.fromEntries(Object.keys(object).map((key) => [key, readProperty(object, key)]));
}

/** Node keeps its own books in the properties of a timer, as it does in those of a promise. */
function isTimer(object: object): boolean {
  return Object.hasOwn(object, '_idleTimeout');
}

/** Its own properties are a framework's or an emulator's. They lead to the whole page, and a query changes them. */
function isDomNode(prototype: object): boolean {
  return 'nodeType' in prototype && 'ownerDocument' in prototype;
}

/** A box or a computed value. Like a signal, it lists its observers. */
function isMobxCell(prototype: object): boolean {
  return 'isMobXObservableValue' in prototype || 'isMobXComputedValue' in prototype;
}

/** A Vue ref or a Preact signal. Its own properties list its subscribers, which change when it is merely read. */
function isSignal(object: { __v_isRef?: unknown; brand?: unknown }): boolean {
  if (Object.hasOwn(object, '__v_isRef')) return true;
  const prototype: object = Object.getPrototypeOf(object);
  return 'brand' in prototype && 'peek' in prototype && object.brand === Symbol.for('preact-signals');
}

function readCollection(collection: Map<unknown, unknown>, tag: 'Map' | 'Set'): Contents {
  const contents = empty(tag === 'Map' ? 'map' : 'set');
  contents.items = [...collection.keys()];
  if (tag === 'Map') contents.mapped = [...collection.values()];
  // The properties of an imitation, such as MobX's, are its workings and not its contents.
  const isReal = collection instanceof Map || (collection as object) instanceof Set;
  return isReal ? withProperties(contents, collection) : contents;
}

function readBytes(source: ArrayBufferView | ArrayBuffer, tag: string): Contents {
  const view = ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source);
  return { ...empty('bytes', tag), bytes: view };
}

/** Listing a long array's keys is slow, so that is left for one that is more than its elements. */
function readArray(array: unknown[]): Contents {
  const contents = empty('array');
  const elements = elementsOf(array);
  if (elements) {
    contents.items = elements;
    return withProperties(contents, array, NONE);
  }
  const keys = Object.keys(array).map((key) => (/^(0|[1-9]\d*)$/.test(key) ? Number(key) : key));
  return withProperties(contents, array, [...keys, 'length']);
}

function elementsOf(array: unknown[]): unknown[] | undefined {
  try {
    const values = Object.values(array);
    if (values.length !== array.length) return undefined;
    // As many holes as named properties would give the same count. A hole reads as `undefined`.
    const mayHaveHoles = Array.prototype.includes.call(array, undefined);
    return !mayHaveHoles || Object.keys(array).at(-1) === String(array.length - 1) ? values : undefined;
  } catch {
    return undefined;
  }
}

function withProperties(
  contents: Contents,
  object: object,
  names: PropertyKey[] = Object.keys(object),
): Contents {
  const symbols = Object.getOwnPropertySymbols(object);
  const isEnumerable = (key: symbol): boolean => Object.prototype.propertyIsEnumerable.call(object, key);
  contents.keys = symbols.length ? [...names, ...symbols.filter(isEnumerable)] : names;
  contents.values = contents.keys.map((key) => readProperty(object, key));
  return contents;
}

function readProperty(object: object, key: PropertyKey): unknown {
  try {
    return (object as Record<PropertyKey, unknown>)[key];
  } catch {
    return UNREADABLE;
  }
}
