import { requireInterfaces, warnOfUncheckedMethods, warnOfUnmarkedOverrides } from './class-warnings.ts';
import { Construction, initialise } from './construction.ts';
import { inherits, isHalfBuilt } from './frames.ts';
import { inherit, type Inherited } from './inheritance.ts';
import { joinDoubleChecks, type DoubleCheck, type Guarded } from './double-check.ts';
import { isSameMethod, type Interface, type Method } from './method.ts';
import { state } from './state.ts';

/** What a marked class shows its subclasses, which may use another copy of the runtime. */
export interface Lineage {
  /** The class's `doubleCheck` after those of its bases. */
  doubleCheck(): Guarded | undefined;
  /** The methods of the bases, the interfaces and the class itself, base first. */
  sources(): Interface[];
  defines(key: PropertyKey): boolean;
}

export interface ClassContract {
  doubleCheck?: DoubleCheck;
  implements?: unknown;
  methods?: Method[];
}

/** What a marked class's own compiled code calls. */
export interface MarkedClass {
  /** The check for a public method's `this`, if one is due. `type` is `this?.constructor`. */
  checkFor(self: unknown, type: unknown): DoubleCheck | undefined;
  /** What the method at this index of `methods` inherits. */
  inherited(index: number): Inherited | undefined;
  construct(args: ArrayLike<unknown>, self?: object): Construction;
  /** Runs a field initialiser, or a default value of the constructor. */
  initialise<T>(self: object, initialiser: () => T): T;
}

function nearestMarked(object: object): Lineage | undefined {
  const prototype: object | null = Object.getPrototypeOf(object);
  return prototype ? (state.classes.get(prototype) ?? nearestMarked(prototype)) : undefined;
}

function once<T>(compute: () => T): () => T {
  let result: [T] | undefined;
  return () => (result ??= [compute()])[0];
}

export function markClass(type: { prototype: object }, contract: ClassContract = {}): MarkedClass {
  const { prototype } = type;
  const { frames } = state;
  const methods = (contract.methods ?? []).map((method) => ({ ...method }));
  const interfaces = 'implements' in contract ? requireInterfaces(prototype, contract.implements) : [];
  const ownKeys = new Set<PropertyKey>(Reflect.ownKeys(prototype));
  // A clause is a method of the object that compiled code passed, so that is where its `super.x` looks.
  for (const home of contract.methods ?? []) Object.setPrototypeOf(home, Object.getPrototypeOf(prototype));

  // Joined at first use: under `when`, a base can be marked after its subclass.
  const baseSources = once(() => {
    const inherited = nearestMarked(prototype)?.sources() ?? [];
    const added = interfaces.filter((item) => !inherited.includes(item));
    warnOfUncheckedMethods(
      prototype,
      added.flatMap((item) => item.methods ?? []),
    );
    return [...inherited, ...new Set(added)];
  });
  const lineage: Lineage = {
    doubleCheck: once(() => joinDoubleChecks(nearestMarked(prototype)?.doubleCheck(), contract.doubleCheck)),
    sources: () => [...baseSources(), { methods }],
    defines: (key) => ownKeys.has(key),
  };
  state.classes.set(prototype, lineage);

  let own: Guarded | null | undefined;
  let links: (Inherited | undefined)[] | undefined;

  function checkForAny(self: unknown, selfType: unknown): DoubleCheck | undefined {
    own = lineage.doubleCheck() ?? null;
    if (!inherits(self, prototype) || (selfType as typeof type | undefined)?.prototype === self)
      return undefined;
    const guarded = nearestMarked(self as object)?.doubleCheck();
    if (!guarded || guarded.busy) return undefined;
    if (!frames.length) return guarded.check;
    // Asked again on exit: an async method can outlast the constructor that started it.
    return (object, at) => void (isHalfBuilt(object) || guarded.check(object, at));
  }

  function completed(object: object, at: string | undefined): void {
    if (!inherits(object, prototype)) return;
    warnOfUnmarkedOverrides(object);
    baseSources();
    const isOutermost =
      Object.getPrototypeOf(object) === prototype && !frames.some(({ self }) => self === object);
    if (at && isOutermost) lineage.doubleCheck()?.check(object, at);
  }

  function link(): (Inherited | undefined)[] {
    return methods.map((method) => {
      const bases = baseSources().flatMap(
        (source) => source.methods?.findLast((base) => isSameMethod(base, method)) ?? [],
      );
      const withContracts = bases.filter((base) => base.bind);
      return withContracts.length ? inherit(method, withContracts) : undefined;
    });
  }

  return {
    checkFor(self, selfType) {
      if (own === undefined || selfType !== type || self === prototype || frames.length)
        return checkForAny(self, selfType);
      return own === null || own.busy ? undefined : own.check;
    },
    inherited: (index) => (links ??= link())[index],
    initialise: (self, initialiser) => initialise(prototype, self, initialiser),
    construct: (args, self) => new Construction(prototype, args, self, completed),
  };
}
