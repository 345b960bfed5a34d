import { contract, old } from 'contract.macro';
import { areEqual } from './predicates.ts';

/** A cache that, when full, forgets the key that was used least recently. */
export class LruCache<Key, Value> {
  readonly #capacity: number;
  /** A Map keeps its order of insertion: here, the least recently used key comes first. */
  readonly #entries = new Map<Key, Value>();

  static {
    contract.class(this, { doubleCheck: (self) => self.#entries.size <= self.#capacity });
  }

  constructor(capacity: number) {
    contract({ pre: () => Number.isInteger(capacity) && capacity > 0 });
    this.#capacity = capacity;
  }

  /** From the least to the most recently used. */
  keys(): Key[] {
    return [...this.#entries.keys()];
  }

  get(key: Key): Value | undefined {
    contract({
      post: [
        (found) => Object.is(found, old(this.#entries.get(key))),
        () => areEqual(this.keys(), old(this.#entries.has(key) ? used(key, this.keys()) : this.keys())),
        () => this.#keepsValues(old(new Map(this.#entries))),
      ],
    });
    if (!this.#entries.has(key)) return undefined;
    const value = this.#entries.get(key)!;
    this.#makeNewest(key, value);
    return value;
  }

  set(key: Key, value: Value): void {
    contract({
      post: [
        () => areEqual(this.keys(), old(used(key, this.keys()).slice(-this.#capacity))),
        () => this.#keepsValues(old(new Map([...this.#entries, [key, value]]))),
      ],
    });
    this.#makeNewest(key, value);
    if (this.#entries.size > this.#capacity) {
      const [oldest] = this.#entries.keys();
      this.#entries.delete(oldest);
    }
  }

  #makeNewest(key: Key, value: Value): void {
    this.#entries.delete(key);
    this.#entries.set(key, value);
  }

  #keepsValues(expected: Map<Key, Value>): boolean {
    return [...this.#entries].every(([key, value]) => Object.is(value, expected.get(key)));
  }
}

/** The order of the keys once `key` has been used. */
function used<Key>(key: Key, keys: Key[]): Key[] {
  const order = new Set(keys);
  order.delete(key);
  return [...order.add(key)];
}
