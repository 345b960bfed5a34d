// A marked class, as its compiled code sees it. src/emit/class/ shows the calls that come here.
//
// Compiled code calls each check itself: V8 then sees one target at each call and inlines it, where code that every
// class shares would see them all. What every call reads is `private` and not `#private`, which takes more of the
// bytecode that V8 is willing to inline.
import { Construction } from './construction.ts';
import { frames, hasFrame, insideFrame, nameToCallers, openFrame } from './frames.ts';
import { inherit, nothing } from './inheritance.ts';
import {
  inherits,
  markedClasses,
  nearestMarked,
  prototypesOf,
  type DoubleCheck,
  type Guarded,
  type Lineage,
} from './lineage.ts';
import { isSameMethod, type Inherited, type Interface, type Method } from './method.ts';
import { ObjectKinds } from './object-kinds.ts';
import {
  notePassedOver,
  requireInterfaces,
  warnIfPassedOver,
  warnOfHiddenContracts,
  warnOfUncheckedMethods,
  warnOfUnmarkedOverrides,
} from './warnings.ts';

/** What compiled code says of a class. */
export interface ClassDescription {
  /** Absent where messages hold no names. */
  name?: string;
  /** It sets `busy` while it runs, and calls `bases` first. */
  doubleCheck?: DoubleCheck | undefined;
  implements?: unknown;
  /** Those that have a contract to hand down, or may inherit one. */
  methods?: Method[];
  /** The fields that may hold a function, and so hide a method of a base. */
  functionFields?: PropertyKey[];
  /** The constructor says `doubleCheck: false`. */
  filledLater?: boolean;
}

export class MarkedClass implements Lineage, Guarded {
  readonly prototype: object;
  readonly own: DoubleCheck | undefined;
  /** The `doubleCheck` of the bases. */
  bases: DoubleCheck = nothing;
  busy = false;

  private readonly kinds: ObjectKinds;
  private links: Inherited[] | undefined;
  /** Its objects are checked when `new` completes. Known from the first one on. */
  private checksNew: boolean | undefined;
  readonly #description: ClassDescription;
  readonly #keys: Set<PropertyKey>;
  readonly #interfaces: Interface[];
  readonly #methods: Method[];
  #base: Guarded | undefined;
  #baseSources: Interface[] | undefined;

  constructor(prototype: object, description: ClassDescription) {
    this.prototype = prototype;
    this.own = description.doubleCheck;
    this.kinds = new ObjectKinds(prototype);
    this.#description = description;
    this.#keys = new Set(Reflect.ownKeys(prototype));
    this.#interfaces =
      'implements' in description ? requireInterfaces(prototype, description.implements) : [];
    const parent: object = Object.getPrototypeOf(prototype);
    this.#methods = (description.methods ?? []).map((method) => ({ ...method, parent }));

    markedClasses().set(prototype, this);
    for (const base of prototypesOf(prototype)) markedClasses().get(base)?.forgetSubclasses?.();
    warnIfPassedOver(prototype);
  }

  // For methods

  /** The check for a public method's `this`, if one is due. `type` is its `constructor`. */
  checkFor(self: unknown, type: unknown): DoubleCheck | undefined {
    const kind = this.kinds.of(self, type);
    const { guarded } = kind;
    if (guarded.busy === true) return undefined;
    return frames.length === 0 ? guarded.own : kind.unlessHalfBuilt;
  }

  /** Checks an object whose public method has thrown. */
  threw(self: object | undefined, member: string, error: unknown): void {
    const { name } = this.#description;
    this.checkFor(self, self?.constructor)?.(self!, [`exit ${name ? name + '.' : ''}${member}`, error]);
  }

  /** What the method at this index of `methods` inherits. */
  inherited(index: number): Inherited {
    return (this.links ?? this.link())[index]!;
  }

  private link(): Inherited[] {
    const contractsFor = (method: Method): Method[] =>
      this.#findBaseSources()
        .flatMap((source) => source.methods?.findLast((base) => isSameMethod(base, method)) ?? [])
        .filter((base) => base.bind);
    return (this.links = this.#methods.map((method) => inherit(method, contractsFor(method))));
  }

  // For constructors

  /** A derived class has no `self` yet. */
  construct(args: ArrayLike<unknown>, self?: object): Construction {
    const construction = new Construction(this, args, self);
    if (self) openFrame(construction);
    return construction;
  }

  /** Runs code of a base class that comes before its constructor's body: a field's value, or a parameter's. */
  initialise<T>(self: object, initialiser: () => T): T {
    return insideFrame({ prototype: this.prototype, self }, initialiser);
  }

  /** A derived class's fields run inside `super()`. This tells the frame that waits there which object it is for. */
  building(self: object): void {
    let index = frames.length - 1;
    while (index >= 0 && frames[index]!.prototype !== this.prototype) index--;
    if (index < 0 || frames[index]!.self === self) return;
    frames[index]!.self = self;
    nameToCallers(index);
  }

  /** The constructor has returned. Without `at`, the class was built with `doubleCheck` off. */
  complete(object: object, at?: string): void {
    if (this.checksNew === undefined) this.firstComplete(object);
    // The constructor of a marked subclass is still running, and will check the whole.
    if (hasFrame(object)) return;
    const kind = this.kinds.of(object, object.constructor);
    if (!kind.wasConstructed && kind.prototype) {
      kind.wasConstructed = true;
      warnOfUnmarkedOverrides(object);
    }
    // An unmarked subclass has yet to set its fields, and nothing tells when it has.
    if (at && this.checksNew === true && kind.prototype === this.prototype) kind.guarded.own?.(object, at);
  }

  private firstComplete(object: object): void {
    if (!inherits(object, this.prototype)) return;
    this.checksNew = !this.isFilledLater();
    warnOfHiddenContracts(object, this, this.#description.functionFields ?? []);
  }

  // For subclasses. The bases are looked up at first use: under `when`, a base can be marked after its subclass.

  doubleCheck(): Guarded | undefined {
    this.#base ??= nearestMarked(this.prototype)?.doubleCheck();
    this.bases = this.#base?.own ?? nothing;
    return this.own ? this : this.#base;
  }

  guardedFor(object: object): Guarded | undefined {
    return this.own ? this.doubleCheck() : nearestMarked(this.prototype)?.guardedFor(object);
  }

  sources(): Interface[] {
    return [...this.#findBaseSources(), { methods: this.#methods }];
  }

  defines(key: PropertyKey): boolean {
    return this.#keys.has(key);
  }

  isFilledLater(): boolean {
    return !!(this.#description.filledLater ?? nearestMarked(this.prototype)?.isFilledLater?.());
  }

  forgetSubclasses(): void {
    this.kinds.forget();
  }

  #findBaseSources(): Interface[] {
    if (this.#baseSources) return this.#baseSources;
    notePassedOver(this.prototype);
    const inherited = nearestMarked(this.prototype)?.sources() ?? [];
    const added = this.#interfaces.filter((item) => !inherited.includes(item));
    warnOfUncheckedMethods(
      this.prototype,
      added.flatMap((item) => item.methods ?? []),
    );
    return (this.#baseSources = [...inherited, ...new Set(added)]);
  }
}

/** Marks a class. Compiled code calls this from a static block. */
export function defineClass(
  { prototype }: { prototype: object },
  description: ClassDescription = {},
): MarkedClass {
  return new MarkedClass(prototype, description);
}
