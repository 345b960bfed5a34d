// Looks at an object without running its getters, and in a way that works on objects of another realm.

/** A proxy can make up prototypes without end. */
const MAX_PROTOTYPES = 50;

export function isObject(value: unknown): value is object {
  return Object(value) === value;
}

/** The object, then its prototypes. */
export function chainOf(object: object): object[] {
  const chain: object[] = [];
  for (let next = object; next && chain.length < MAX_PROTOTYPES; next = Object.getPrototypeOf(next))
    chain.push(next);
  return chain;
}

export function ownValue(object: object, key: PropertyKey): unknown {
  return Object.getOwnPropertyDescriptor(object, key)?.value;
}

export function ownerOf(object: object, key: PropertyKey): object | undefined {
  return chainOf(object).find((link) => Object.hasOwn(link, key));
}

/** Reads a property, inherited or not, unless it is an accessor. */
export function peek(object: unknown, key: PropertyKey): unknown {
  const owner = isObject(object) && ownerOf(object, key);
  return owner ? ownValue(owner, key) : undefined;
}

export function peekText(object: unknown, key: PropertyKey): string {
  const value = peek(object, key);
  return typeof value === 'string' ? value : '';
}

export function classNameOf(object: object): string {
  return peekText(peek(object, 'constructor'), 'name');
}

/** The own enumerable keys, symbols too. */
export function visibleKeys(object: object): (string | symbol)[] {
  const isEnumerable = (key: symbol): boolean => Object.prototype.propertyIsEnumerable.call(object, key);
  return [...Object.keys(object), ...Object.getOwnPropertySymbols(object).filter(isEnumerable)];
}

/** Gives `undefined` in place of an error. */
export function attempt<T>(run: () => T): T | undefined {
  try {
    return run();
  } catch {
    return undefined;
  }
}
