import { contract } from 'contract.macro';
import { isSorted } from './predicates.ts';

/** The first index of `target`, or -1. */
export function binarySearch(items: readonly number[], target: number): number {
  contract({
    pre: [() => !items.includes(NaN) && !Number.isNaN(target), () => isSorted(items)],
    post: (index: number) => index === items.indexOf(target),
  });
  let low = 0;
  let high = items.length;
  while (low < high) {
    contract.loop({
      invariant: [
        () => items.slice(0, low).every((item) => item < target),
        () => items.slice(high).every((item) => item >= target),
      ],
      variant: () => high - low,
      post: () => low === high,
    });
    const middle = (low + high) >>> 1;
    if (items[middle] < target) low = middle + 1;
    else high = middle;
  }
  return items[low] === target ? low : -1;
}
