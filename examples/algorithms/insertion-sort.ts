import { contract, old } from 'contract.macro';
import { isPermutation, isSorted } from './predicates.ts';

/** Sorts in place. */
export function insertionSort(items: number[]): void {
  contract({
    pre: () => !items.includes(NaN),
    // Without the second clause, filling the array with zeros would do.
    post: [() => isSorted(items), () => isPermutation(items, old([...items]))],
  });
  for (let i = 1; i < items.length; i++) {
    contract.loop({
      invariant: () => isSorted(items.slice(0, i)),
      variant: () => items.length - i,
    });
    const key = items[i];
    let j = i - 1;
    while (j >= 0 && items[j] > key) {
      contract.loop({
        // The gap is at j + 1, and all that has moved past it belongs after the key.
        invariant: () => items.slice(j + 2, i + 1).every((item) => item > key),
        variant: () => j,
      });
      items[j + 1] = items[j];
      j--;
    }
    items[j + 1] = key;
  }
}
