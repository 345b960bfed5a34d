// Reads the contents of the platform's objects, which have no visible fields. They are known by their prototypes'
// tags and not by `instanceof`, which fails across realms.
import { attempt, chainOf, classNameOf, ownValue, peek, peekText } from './reflect.ts';

export type Contents =
  | { text: string }
  | { primitive: unknown }
  | { entries: Iterable<[unknown, unknown]>; size?: number | undefined }
  | { members: Iterable<unknown>; size?: number | undefined }
  | { fields: object };

type Reader = (value: never) => Contents;

/** A proxy has no internal slots, so it is asked in the ordinary way. */
const readMap = (map: Map<unknown, unknown>): Contents => ({
  entries: attempt(() => Map.prototype.entries.call(map)) ?? map.entries(),
  size: attempt(() => Reflect.get(Map.prototype, 'size', map)),
});

const readSet = (set: Set<unknown>): Contents => ({
  members: attempt(() => Set.prototype.values.call(set)) ?? set.values(),
  size: attempt(() => Reflect.get(Set.prototype, 'size', set)),
});

const readEntries = (entries: Iterable<[unknown, unknown]>): Contents => ({ entries });

const readBuffer = (buffer: ArrayBuffer): Contents => ({
  fields: { byteLength: buffer.byteLength, bytes: new Uint8Array(buffer) },
});

function readDate(date: Date): Contents {
  const time = Date.prototype.getTime.call(date);
  return { text: Number.isNaN(time) ? '(Invalid Date)' : new Date(time).toISOString() };
}

/** By `Symbol.toStringTag`. */
const TAGGED: Record<string, Reader> = {
  Map: readMap,
  Set: readSet,
  Headers: readEntries,
  URLSearchParams: readEntries,
  FormData: readEntries,
  URL: (url: URL) => ({ primitive: url.href }),
  ArrayBuffer: readBuffer,
  SharedArrayBuffer: readBuffer,
  DataView: (view: DataView) => ({
    fields: {
      byteLength: view.byteLength,
      bytes: new Uint8Array(view.buffer, view.byteOffset, view.byteLength),
    },
  }),
  // Node keeps its own books in a promise's properties, with the store of each `AsyncLocalStorage`.
  Promise: () => ({ fields: {} }),
  WeakRef: (reference: WeakRef<object>) => ({ members: [reference.deref()] }),
  Request: ({ method, url, headers }: Request) => ({ fields: { method, url, headers } }),
  Response: ({ status, url, headers }: Response) => ({ fields: { status, url, headers } }),
  DOMException: ({ name, message }: DOMException) => ({ fields: { name, message } }),
};

/** By class name, as these have no tag. Each reader throws for a class of the user's that has the same name. */
const NAMED: Record<string, Reader> = {
  Date: readDate,
  String: (boxed: string) => ({ primitive: String.prototype.valueOf.call(boxed) }),
  Number: (boxed: number) => ({ primitive: Number.prototype.valueOf.call(boxed) }),
  Boolean: (boxed: boolean) => ({ primitive: Boolean.prototype.valueOf.call(boxed) }),
};

function readerIn(table: Record<string, Reader>, name: unknown): Reader | undefined {
  return typeof name === 'string' && Object.hasOwn(table, name) ? table[name] : undefined;
}

/** The observable collections of MobX and others are no `Map` or `Set`, but say so with a getter. */
function tagOf(prototype: object): unknown {
  const tag = Object.getOwnPropertyDescriptor(prototype, Symbol.toStringTag);
  const isCollection = tag?.get && ownValue(prototype, 'has') && ownValue(prototype, 'entries');
  return isCollection ? attempt(() => tag.get!.call(prototype)) : tag?.value;
}

function readerOf(prototype: object): Reader | undefined {
  return (
    readerIn(TAGGED, tagOf(prototype)) ??
    readerIn(NAMED, peekText(ownValue(prototype, 'constructor'), 'name'))
  );
}

export function isBuiltInPrototype(prototype: object): boolean {
  return !!readerIn(TAGGED, tagOf(prototype));
}

export function contentsOf(object: object): Contents | undefined {
  if (Array.isArray(object)) return undefined;
  // Neither the object itself nor `Object.prototype` can tell.
  for (const prototype of chainOf(object).slice(1, -1)) {
    const read = readerOf(prototype);
    if (read) return attempt(() => read(object as never));
  }
  return undefined;
}

export function isError(object: object): boolean {
  return chainOf(object).some((link) => classNameOf(link) === 'Error' && peek(link, 'message') === '');
}

/** Its literal, if the object is a regular expression. */
export function patternOf(object: object): string | undefined {
  if (!chainOf(object).some((link) => classNameOf(link) === 'RegExp')) return undefined;
  // The getter throws for anything else, and the copy has none of the user's own properties.
  return attempt(
    () => Reflect.get(RegExp.prototype, 'source', object) && String(new RegExp(object as RegExp)),
  );
}
