import { contract, old } from 'contract.macro';
import { isPermutation } from './predicates.ts';

/** A binary heap. The children of index `i` are at `2i + 1` and `2i + 2`. */
export class MinHeap {
  #items: number[] = [];

  static {
    contract.class(this, { doubleCheck: (self) => isHeap(self.#items) });
  }

  get size(): number {
    return this.#items.length;
  }

  push(item: number): void {
    contract({
      pre: () => !Number.isNaN(item),
      post: () => isPermutation(this.#items, old([...this.#items, item])),
    });
    this.#items.push(item);
    this.#siftUp(this.#items.length - 1);
  }

  /** Removes and returns the least item. */
  pop(): number {
    contract({
      pre: () => this.size > 0,
      post: [
        (least: number) => this.#items.every((item) => least <= item),
        (least: number) => isPermutation([least, ...this.#items], old([...this.#items])),
      ],
    });
    this.#swap(0, this.#items.length - 1);
    const least = this.#items.pop()!;
    this.#siftDown(0);
    return least;
  }

  // Private methods are exempt from the doubleCheck, so they can work on a heap that is out of order.

  #siftUp(start: number): void {
    for (let i = start; i > 0 && this.#items[i] < this.#items[parentOf(i)]; i = parentOf(i)) {
      contract.loop({ variant: () => i });
      this.#swap(i, parentOf(i));
    }
  }

  #siftDown(start: number): void {
    const items = this.#items;
    let i = start;
    while (2 * i + 1 < items.length) {
      contract.loop({ variant: () => items.length - i });
      let child = 2 * i + 1;
      if (child + 1 < items.length && items[child + 1] < items[child]) child++;
      if (items[i] <= items[child]) return;
      this.#swap(i, child);
      i = child;
    }
  }

  #swap(i: number, j: number): void {
    contract({ pre: () => i in this.#items && j in this.#items });
    [this.#items[i], this.#items[j]] = [this.#items[j], this.#items[i]];
  }
}

function parentOf(i: number): number {
  return (i - 1) >> 1;
}

function isHeap(items: readonly number[]): boolean {
  return items.every((item, i) => items.slice(2 * i + 1, 2 * i + 3).every((child) => item <= child));
}
