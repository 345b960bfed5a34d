// A marked class, as its compiled code sees it. src/emit/class/ shows the calls that come here.
import { reportBriefly, reportWithValues, type Report } from '../violation/report.ts';
import { CheckFinder } from './check-finder.ts';
import { Construction } from './construction.ts';
import { frames, insideFrame, giveObjectToFrame } from './frames.ts';
import { inherit, nothing } from './inheritance.ts';
import {
  markedClasses,
  nearestMarked,
  prototypesOf,
  type DoubleCheck,
  type Guarded,
  type Lineage,
} from './lineage.ts';
import { isSameMethod, type Inherited, type Interface, type Method } from './method.ts';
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
  /** Its constructor opens no frame, as it only reads and writes these properties. */
  touches?: string[];
  /** The constructor says `doubleCheck: false`. */
  filledLater?: boolean;
}

export class MarkedClass extends CheckFinder implements Lineage, Guarded {
  readonly own: DoubleCheck | undefined;
  /** The `doubleCheck` of the bases. */
  bases: DoubleCheck = nothing;
  /** Its `doubleCheck` is running, so its methods check nothing. */
  busy = false;

  private links: Inherited[] | undefined;
  readonly #description: ClassDescription;
  /** For an inherited `pre`, which only gives its failure back. */
  readonly #report: Report;
  readonly #keys: Set<PropertyKey>;
  readonly #interfaces: Interface[];
  readonly #methods: Method[];
  #hasWarnedOfFields = false;
  #base: Guarded | undefined;
  #baseSources: Interface[] | undefined;

  constructor(prototype: object, description: ClassDescription, report: Report) {
    super(prototype);
    this.#report = report;
    this.own = description.doubleCheck;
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

  /** Checks an object whose public method has thrown. */
  threw(self: object | undefined, member: string, error: unknown): void {
    const { name } = this.#description;
    if (this.busy) return;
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
    return (this.links = this.#methods.map((method) => inherit(method, contractsFor(method), this.#report)));
  }

  // For constructors

  /** A derived class has no `self` yet. */
  construct(args: ArrayLike<unknown>, self?: object): Construction {
    const construction = new Construction(this, args, self);
    if (self !== undefined) construction.open();
    return construction;
  }

  /** Runs code of a base class that comes before its constructor's body: a field's value, or a parameter's. */
  initialise<T>(self: object, initialiser: () => T): T {
    return insideFrame({ prototype: this.prototype, self }, initialiser);
  }

  /** A derived class's fields run inside `super()`. This tells the frame that waits there which object it is for. */
  building(self: object): void {
    if (frames.length > 0 && frames[frames.length - 1]!.self !== self)
      giveObjectToFrame(this.prototype, self);
  }

  protected onFirstObject(object: object): void {
    warnOfUnmarkedOverrides(object);
    for (const prototype of prototypesOf(object)) markedClasses().get(prototype)?.warnOfFields?.(object);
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

  touches(): string[] {
    return this.#description.touches ?? [];
  }

  isFilledLater(): boolean {
    return !!(this.#description.filledLater ?? nearestMarked(this.prototype)?.isFilledLater?.());
  }

  warnOfFields(object: object): void {
    if (this.#hasWarnedOfFields) return;
    this.#hasWarnedOfFields = true;
    warnOfHiddenContracts(object, this, this.#description.functionFields ?? []);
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
  return new MarkedClass(prototype, description, reportWithValues);
}

export function defineClassBriefly(
  { prototype }: { prototype: object },
  description: ClassDescription = {},
): MarkedClass {
  return new MarkedClass(prototype, description, reportBriefly);
}
