// Copies generated arguments that are plain data, which is quicker than generating them again.
import { types } from 'node:util';

/** Built-ins whose constructor copies an instance. */
const COLLECTION = /^(?:Map|Set|Date|(?:Big)?(?:Int|Uint|Float)\d+(?:Clamped)?Array)$/;

export function isObject(value: unknown): value is object {
  return Object(value) === value;
}

/** Whether all of an object's state is in plain sight, so that a copy is as good as the original. */
export function isPlain(object: object): boolean {
  if (types.isProxy(object)) return false;
  const prototype: object | null = Object.getPrototypeOf(object);
  if (prototype === null || prototype === Object.prototype || prototype === Array.prototype) {
    return descriptorsOf(object).every(([, descriptor]) => 'value' in descriptor);
  }
  const name = prototype.constructor?.name;
  return COLLECTION.test(name) && Reflect.get(globalThis, name)?.prototype === prototype;
}

/** The value and the objects in it, as far as plain ones lead. It does not look into those in `closed`. */
export function objectsIn(value: unknown, closed: WeakSet<object>): Set<object> {
  const found = new Set([value].filter(isObject));
  for (const object of found) {
    if (closed.has(object) || !isPlain(object) || ArrayBuffer.isView(object)) continue;
    const entries = object instanceof Map || object instanceof Set ? [...object.entries()].flat() : [];
    const properties = descriptorsOf(object).map(([, descriptor]) => descriptor.value as unknown);
    for (const inner of [...entries, ...properties]) if (isObject(inner)) found.add(inner);
  }
  return found;
}

/** A deep copy in which each of `originals`, all of them plain, is replaced and any other object is shared. */
export function copyOf(value: unknown, originals: object[]): unknown {
  const copies = new Map<unknown, object>(originals.map((object) => [object, shellOf(object)]));
  const copied = (item: unknown): unknown => copies.get(item) ?? item;
  for (const object of originals) {
    if (ArrayBuffer.isView(object)) continue;
    const copy = copies.get(object)!;
    if (object instanceof Map)
      object.forEach((item, key) => (copy as typeof object).set(copied(key), copied(item)));
    if (object instanceof Set) object.forEach((item) => (copy as typeof object).add(copied(item)));
    for (const [key, descriptor] of descriptorsOf(object)) {
      Object.defineProperty(copy, key, { ...descriptor, value: copied(descriptor.value) });
    }
    if (!Object.isExtensible(object)) Object.preventExtensions(copy);
  }
  return copied(value);
}

function shellOf(object: object): object {
  if (Array.isArray(object)) return [];
  if (object instanceof Map) return new Map();
  if (object instanceof Set) return new Set();
  if (object instanceof Date || ArrayBuffer.isView(object))
    return Reflect.construct(object.constructor, [object]);
  return Object.create(Object.getPrototypeOf(object));
}

function descriptorsOf(object: object): [PropertyKey, PropertyDescriptor][] {
  return Reflect.ownKeys(object).map((key) => [key, Object.getOwnPropertyDescriptor(object, key)!]);
}
