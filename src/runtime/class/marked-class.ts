import {
  notePassedOver,
  requireInterfaces,
  warnIfPassedOver,
  warnOfLostContracts,
  warnOfUncheckedMethods,
} from './warnings.ts';
import { Construction, initialise } from './construction.ts';
import { guardedFor, type DoubleCheck, type Guarded, type Level } from './double-check.ts';
import { inherits, isHalfBuilt } from './frames.ts';
import { inherit, nothing } from './inheritance.ts';
import { laterOnce } from './after-job.ts';
import { isSameMethod, type Inherited, type Interface, type Method } from './method.ts';
import { state, type Lineage } from './state.ts';

export interface ClassContract {
  doubleCheck?: DoubleCheck;
  reads?: string[];
  implements?: unknown;
  methods?: Method[];
}

interface Type {
  prototype: object;
}

const UNKNOWN: Type = { prototype: {} };

function nearestMarked(object: object): Lineage | undefined {
  const prototype: object | null = Object.getPrototypeOf(object);
  return prototype ? (state.classes.get(prototype) ?? nearestMarked(prototype)) : undefined;
}

/**
 * A marked class. Its compiled code makes the calls from one level to the next itself: V8 then sees one target
 * at each call and inlines it, where code that every class shares would see them all. What every call reads is
 * `private` and not `#private`, which takes more of the bytecode that V8 is willing to inline.
 */
export class MarkedClass implements Lineage, Level {
  readonly own: DoubleCheck | undefined;
  readonly reads: string[] | undefined;
  base: Level | undefined = undefined;
  /** `base?.own`, for compiled code to call with no test. */
  bases: DoubleCheck = nothing;
  busy = false;
  readonly prototype: object;
  /** The class, while `own` is all that its instances need: it is known to be, and none of them is half built. */
  exact: Type = UNKNOWN;

  readonly #keys: Set<PropertyKey>;
  readonly #interfaces: Interface[];
  readonly #methods: Method[];
  private readonly frames = state.frames;
  readonly #guarded = new WeakMap<object, Guarded | undefined>();
  #exact: Type = UNKNOWN;
  #baseSources: Interface[] | undefined;
  private links: Inherited[] | undefined;
  // The class of the last object asked about, and its check.
  private lastType: unknown = UNKNOWN;
  private lastPrototype: object = UNKNOWN;
  private lastCheck: DoubleCheck | undefined;

  constructor({ prototype }: Type, contract: ClassContract) {
    this.own = contract.doubleCheck;
    this.reads = contract.reads;
    this.prototype = prototype;
    this.#keys = new Set(Reflect.ownKeys(prototype));
    this.#interfaces = 'implements' in contract ? requireInterfaces(prototype, contract.implements) : [];
    this.#methods = (contract.methods ?? []).map((method) => ({
      ...method,
      parent: Object.getPrototypeOf(prototype),
    }));
    state.classes.set(prototype, this);
    warnIfPassedOver(prototype);
  }

  /** The check for a public method's `this`, if one is due. `type` is `this?.constructor`. */
  checkFor(self: unknown, type: unknown): DoubleCheck | undefined {
    return type === this.lastType && self !== this.lastPrototype && this.frames.length === 0
      ? this.lastCheck
      : this.findCheck(self, type as Type | undefined);
  }

  /** As `checkFor`, for a method that may end after the `doubleCheck` that called it. */
  checkForLater(self: unknown, type: unknown): DoubleCheck | undefined {
    const check = this.checkFor(self, type);
    return check && nearestMarked(self as object)?.guardedFor(self as object)?.busy ? undefined : check;
  }

  private findCheck(self: unknown, type: Type | undefined): DoubleCheck | undefined {
    if (!inherits(self, this.prototype) || type?.prototype === self) return undefined;
    const check = nearestMarked(self as object)?.guardedFor(self as object)?.own;
    if (this.frames.length) return check && unlessHalfBuilt(check);
    const prototype: object = Object.getPrototypeOf(self);
    if (type?.prototype !== prototype) return check;
    [this.lastType, this.lastPrototype, this.lastCheck] = [type, prototype, check];
    // A base must not keep its subclass alive.
    if (prototype !== this.prototype) laterOnce(this.#forget);
    else if (check === this.own) this.exact = this.#exact = type;
    return check;
  }

  readonly #forget = (): void => {
    [this.lastType, this.lastPrototype, this.lastCheck] = [UNKNOWN, UNKNOWN, undefined];
  };

  /** What the method at this index of `methods` inherits. */
  inherited(index: number): Inherited {
    return (this.links ?? this.link())[index]!;
  }

  private link(): Inherited[] {
    return (this.links = this.#methods.map((method) => {
      const bases = this.#findSources().flatMap(
        (source) => source.methods?.findLast((base) => isSameMethod(base, method)) ?? [],
      );
      return inherit(
        method,
        bases.filter((base) => base.bind),
      );
    }));
  }

  /** Runs a field initialiser, or a default value of the constructor. */
  initialise<T>(self: object, initialiser: () => T): T {
    this.exact = UNKNOWN;
    return initialise(this.prototype, self, initialiser);
  }

  construct(args: ArrayLike<unknown>, self?: object): Construction {
    this.exact = UNKNOWN;
    return new Construction(this.prototype, args, self, this.#completed);
  }

  readonly #completed = (object: object, at: string | undefined): void => {
    if (!this.frames.some(({ prototype }) => prototype === this.prototype)) this.exact = this.#exact;
    if (!inherits(object, this.prototype)) return;
    // A subclass's fields exist only once its own constructor has called this.
    if (nearestMarked(object) === this) warnOfLostContracts(object, this);
    const isOutermost =
      Object.getPrototypeOf(object) === this.prototype && !this.frames.some(({ self }) => self === object);
    if (at && isOutermost) this.guardedFor(object)?.own!(object, at);
  };

  // The bases are looked up at first use: under `when`, a base can be marked after its subclass.
  doubleCheck(): Level | undefined {
    this.base ??= nearestMarked(this.prototype)?.doubleCheck();
    this.bases = this.base?.own ?? nothing;
    return this.own ? this : this.base;
  }

  guardedFor(object: object): Guarded | undefined {
    const prototype: object = Object.getPrototypeOf(object);
    const known = this.#guarded.get(prototype);
    const top = known ? undefined : this.doubleCheck();
    return top ? this.#guarded.set(prototype, guardedFor(object, top)).get(prototype) : known;
  }

  #findSources(): Interface[] {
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

  sources(): Interface[] {
    return [...this.#findSources(), { methods: this.#methods }];
  }

  defines(key: PropertyKey): boolean {
    return this.#keys.has(key);
  }
}

/** Asks on exit too: an async method can outlast the constructor that started it. */
function unlessHalfBuilt(check: DoubleCheck): DoubleCheck {
  return (self, at) => void (isHalfBuilt(self) || check(self, at));
}

export function markClass(type: Type, contract: ClassContract = {}): MarkedClass {
  return new MarkedClass(type, contract);
}
