/** A classic mistake, as an edit to one of the algorithms. The tests make the edit, and the contract objects. */
export interface PlantedBug {
  mistake: string;
  right: string;
  wrong: string;
  /** The kind of check that catches it. */
  caughtBy: string;
}

export const plantedBugs: Record<string, PlantedBug> = {
  'insertion-sort.ts': {
    mistake: 'the inner loop stops early, and never moves the first item',
    right: 'while (j >= 0 &&',
    wrong: 'while (j > 0 &&',
    caughtBy: 'loop.invariant',
  },
  'binary-search.ts': {
    mistake: 'a range of one item does not shrink, so the search never ends',
    right: 'low = middle + 1;',
    wrong: 'low = middle;',
    caughtBy: 'loop.variant',
  },
  'gcd.ts': {
    mistake: 'the remainder is taken after x has been overwritten',
    right: '[x, y] = [y, x % y];',
    wrong: 'x = y; y = x % y;',
    caughtBy: 'loop.invariant',
  },
  'integer-sqrt.ts': {
    mistake: 'it waits for a fixed point, but just below a square the guess swings for ever',
    right: 'while (next < guess)',
    wrong: 'while (next !== guess)',
    caughtBy: 'loop.variant',
  },
  'partition.ts': {
    mistake: 'the pivot is never moved into its place',
    right: 'swap(items, boundary, last);',
    wrong: '',
    caughtBy: 'post',
  },
  'merge.ts': {
    mistake: 'a tie goes to the right, so the result is sorted but not stable',
    right: 'left[i].key <= right[j].key',
    wrong: 'left[i].key < right[j].key',
    caughtBy: 'post',
  },
  'min-heap.ts': {
    mistake: 'the formula for the parent is that of an array that starts at 1',
    right: 'return (i - 1) >> 1;',
    wrong: 'return i >> 1;',
    caughtBy: 'doubleCheck',
  },
  'lru-cache.ts': {
    mistake: 'reading a key does not count as using it',
    right: 'this.#makeNewest(key, value);\n    return value;',
    wrong: 'return value;',
    caughtBy: 'post',
  },
  'dijkstra.ts': {
    mistake: "a node is ranked by its last edge alone, which is Prim's algorithm",
    right: 'distance + weight));',
    wrong: 'weight));',
    caughtBy: 'post',
  },
};
