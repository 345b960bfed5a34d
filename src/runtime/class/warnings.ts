// Warnings of the ways in which a class can lose a contract without its author noticing.
import { isFirst } from '../state.ts';
import { warn } from '../warn.ts';
import { markedClasses, prototypesOf, type Lineage } from './lineage.ts';
import { keyOf, type Interface, type Method } from './method.ts';

const surveyed = /* @__PURE__ */ new WeakSet<object>();
const passedOver = /* @__PURE__ */ new WeakMap<object, string>();

function nameOf(prototype: object): string {
  return prototype.constructor?.name || 'a class';
}

function sourceOf(type: unknown): string {
  return typeof type === 'function' ? Function.prototype.toString.call(type) : '';
}

/** At the first `new` of a class. `fields` are those that compiled code saw being given a function of their own. */
export function warnOfHiddenContracts(object: object, lineage: Lineage, fields: PropertyKey[]): void {
  for (const method of lineage.sources().flatMap((source) => source.methods ?? [])) {
    // A class that replaces a method of its own has wrapped it.
    if (!method.bind || !fields.includes(keyOf(method)) || lineage.defines(keyOf(method))) continue;
    const field: unknown = Object.getOwnPropertyDescriptor(object, keyOf(method))?.value;
    // `this.m = this.m.bind(this)` still calls the method.
    if (typeof field !== 'function' || sourceOf(field).includes('[native code]')) continue;
    warn(
      `${nameOf(object)} has ${String(keyOf(method))} as a field, which does not inherit the contract of ${method.name}. Make it a method.`,
    );
  }
}

/** At the first `new` of a class. */
export function warnOfUnmarkedOverrides(object: object): void {
  for (const prototype of prototypesOf(object)) {
    if (surveyed.has(prototype)) return;
    surveyed.add(prototype);
    if (markedClasses().has(prototype)) continue;
    const bases = [...prototypesOf(prototype)].flatMap((base) => markedClasses().get(base) ?? []);
    // An abstract method is known only from its interface.
    const declared = bases[0]?.sources().flatMap((source) => source.methods?.map(keyOf) ?? []) ?? [];
    const overridden = Reflect.ownKeys(prototype).filter(
      (key) => key !== 'constructor' && (declared.includes(key) || bases.some((base) => base.defines(key))),
    );
    if (!overridden.length) continue;
    warn(
      `${nameOf(prototype)} overrides ${overridden.map(String).join(', ')} of a marked class, but is not marked, ` +
        'so it inherits no contract there. Give it static { contract.class(this); } and build it with checks on.',
    );
  }
}

/** An interface's contract runs in the class's own methods, so one that the class only inherits goes unchecked. */
export function warnOfUncheckedMethods(prototype: object, added: Method[]): void {
  for (const method of added) {
    const key = keyOf(method);
    if (Object.hasOwn(prototype, key) || !(key in prototype)) continue;
    warn(
      `${nameOf(prototype)} inherits ${String(key)} from a base, where the contract of ${method.name} is not checked. ` +
        'Override it and call super, or let the base implement the interface.',
    );
  }
}

export function requireInterfaces(prototype: object, interfaces: unknown): Interface[] {
  const isInterface = (item: unknown): boolean =>
    !!item && typeof item === 'object' && Object.keys(item).every((key) => key === 'methods');
  if (Array.isArray(interfaces) && interfaces.every(isInterface)) return interfaces;
  throw new TypeError(
    `contract.class in ${nameOf(prototype)}: implements must list values made by contract.interface. ` +
      'If one is imported, look for an import cycle.',
  );
}

/** Under `when`, a class is marked as it is defined. */
export function notMarked(name: string): undefined {
  if (isFirst('not marked: ' + name))
    warn(`${name} was defined while \`when\` was false, so its class contracts are not checked.`);
}

/** A class looks up its bases once, so one that `when` has left unmarked until later is lost to it. */
export function notePassedOver(prototype: object): void {
  for (const base of prototypesOf(prototype))
    if (!markedClasses().has(base)) passedOver.set(base, nameOf(prototype));
}

export function warnIfPassedOver(prototype: object): void {
  if (!passedOver.has(prototype)) return;
  warn(
    `${passedOver.get(prototype)} inherits no contract from ${nameOf(prototype)}, whose \`when\` was false until after ` +
      'the subclass was first checked. Make it true before the classes are defined.',
  );
}
