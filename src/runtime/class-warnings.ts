import { keyOf, type Interface, type Method } from './method.ts';
import { warnOnce } from './promises.ts';
import { state } from './state.ts';

const surveyed = /* @__PURE__ */ new WeakSet<object>();

function* prototypesOf(object: object): Generator<object> {
  for (let next = Object.getPrototypeOf(object); next; next = Object.getPrototypeOf(next)) yield next;
}

function nameOf(prototype: object): string {
  return prototype.constructor?.name || 'a class';
}

/** Warns of the unmarked classes of this new object that override a method of a marked one. */
export function warnOfUnmarkedOverrides(object: object): void {
  if (surveyed.has(Object.getPrototypeOf(object))) return;
  for (const prototype of prototypesOf(object)) {
    if (surveyed.has(prototype)) return;
    surveyed.add(prototype);
    if (state.classes.has(prototype)) continue;
    const bases = [...prototypesOf(prototype)].flatMap((base) => state.classes.get(base) ?? []);
    const overridden = Reflect.ownKeys(prototype).filter(
      (key) => key !== 'constructor' && bases.some((base) => base.defines(key)),
    );
    if (!overridden.length) continue;
    warnOnce(
      `${nameOf(prototype)} overrides ${overridden.map(String).join(', ')} of a marked class, but is not marked, ` +
        'so it inherits no contract there. Add: static { contract.class(this); }',
    );
  }
}

/** An interface's contract runs in the class's own methods, so one that the class only inherits goes unchecked. */
export function warnOfUncheckedMethods(prototype: object, added: Method[]): void {
  for (const method of added) {
    const key = keyOf(method);
    if (Object.hasOwn(prototype, key) || !(key in prototype)) continue;
    warnOnce(
      `${nameOf(prototype)} inherits ${String(key)} from a base, where the contract of ${method.name} is not checked. ` +
        'Override it and call super, or let the base implement the interface.',
    );
  }
}

export function requireInterfaces(prototype: object, interfaces: unknown): Interface[] {
  if (Array.isArray(interfaces) && interfaces.every((item) => item && typeof item === 'object'))
    return interfaces;
  throw new TypeError(
    `contract.class in ${nameOf(prototype)}: implements must list values made by contract.interface. ` +
      'If one is imported, look for an import cycle.',
  );
}

/** Under `when`, a class is marked as it is defined. */
export function notMarked(name: string): undefined {
  warnOnce(`${name} was defined while \`when\` was false, so its class contracts are not checked.`);
}
