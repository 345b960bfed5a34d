// What is known of each node of a program, and a quick way to find it.
import type * as t from '@babel/types';
import type { Binding } from './binding.ts';

/** What is known of one node of a program. */
export interface Entry {
  readonly node: t.Node;
  parent: Entry | undefined;
  /** The function, field, static block or namespace that runs it; absent at the top level. */
  runner: t.Node | undefined;
  /** It mentions or declares a variable. */
  isVariable: boolean;
  /** Absent for a global. */
  binding: Binding | undefined;
  /** Where its part of `Scopes.names` starts and ends. */
  namesStart: number;
  namesEnd: number;
  /** The next entry in the same bucket. */
  readonly next: Entry | undefined;
}

const BUCKET_BITS = 3;

/** Finds a node by its offset in the source. A `Map` of every node spends most of its time growing. */
export class NodeTable {
  readonly #buckets: (Entry | undefined)[];
  /** Another macro's nodes may have no offset, or one in other code. */
  readonly #unplaced = new Map<t.Node, Entry>();

  constructor(program: t.Program) {
    this.#buckets = new Array<Entry | undefined>(((program.end ?? -1) >> BUCKET_BITS) + 1).fill(undefined);
  }

  #bucketOf({ start }: t.Node): number {
    const bucket = typeof start === 'number' ? start >> BUCKET_BITS : -1;
    return bucket < this.#buckets.length ? bucket : -1;
  }

  #search(node: t.Node, bucket: number): Entry | undefined {
    if (bucket < 0) return this.#unplaced.get(node);
    let entry = this.#buckets[bucket];
    while (entry && entry.node !== node) entry = entry.next;
    return entry;
  }

  find(node: t.Node): Entry | undefined {
    return this.#search(node, this.#bucketOf(node));
  }

  findOrAdd(node: t.Node): Entry {
    const bucket = this.#bucketOf(node);
    const found = this.#search(node, bucket);
    if (found) return found;
    const next = bucket < 0 ? undefined : this.#buckets[bucket];
    const entry = {
      node,
      parent: undefined,
      runner: undefined,
      isVariable: false,
      binding: undefined,
      namesStart: 0,
      namesEnd: 0,
      next,
    };
    if (bucket < 0) this.#unplaced.set(node, entry);
    else this.#buckets[bucket] = entry;
    return entry;
  }
}
