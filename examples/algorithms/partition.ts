import { contract, old } from 'contract.macro';
import { isPermutation } from './predicates.ts';

/** Lomuto's partition: moves the last item to where sorting would put it, and returns that index. */
export function partition(items: number[]): number {
  contract({
    pre: [() => items.length > 0, () => !items.includes(NaN)],
    post: [
      (index: number) => items[index] === old(items.at(-1)),
      (index: number) => items.slice(0, index).every((item) => item < items[index]),
      (index: number) => items.slice(index).every((item) => item >= items[index]),
      () => isPermutation(items, old([...items])),
    ],
  });
  const last = items.length - 1;
  const pivot = items[last];
  let boundary = 0;
  for (let i = 0; i < last; i++) {
    contract.loop({
      invariant: [
        () => items.slice(0, boundary).every((item) => item < pivot),
        () => items.slice(boundary, i).every((item) => item >= pivot),
      ],
      variant: () => last - i,
      post: () => i === last,
    });
    if (items[i] < pivot) swap(items, i, boundary++);
  }
  swap(items, boundary, last);
  return boundary;
}

function swap(items: number[], i: number, j: number): void {
  contract({ pre: () => i in items && j in items });
  [items[i], items[j]] = [items[j], items[i]];
}
