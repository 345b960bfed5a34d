import { contract } from 'contract.macro';
import { areEqual, isPermutation, isSorted } from './predicates.ts';

export interface Keyed {
  key: number;
}

/** Merges two sorted lists. It is stable: items with one key keep their order, those of `left` first. */
export function merge<T extends Keyed>(left: readonly T[], right: readonly T[]): T[] {
  contract({
    pre: [() => isSortedByKey(left), () => isSortedByKey(right)],
    post: [
      (all: T[]) => isSortedByKey(all),
      (all: T[]) => isPermutation(all, [...left, ...right]),
      (all: T[]) => keepsTiesInOrder(all, [...left, ...right]),
    ],
  });
  const merged: T[] = [];
  let i = 0;
  let j = 0;
  while (i < left.length && j < right.length) {
    contract.loop({
      invariant: [
        () => merged.length === i + j,
        // What is left of either list can follow what has been merged.
        () => isSortedByKey([...merged, ...left.slice(i)]) && isSortedByKey([...merged, ...right.slice(j)]),
      ],
      variant: () => left.length - i + (right.length - j),
    });
    merged.push(left[i].key <= right[j].key ? left[i++] : right[j++]);
  }
  return merged.concat(left.slice(i), right.slice(j));
}

function isSortedByKey(items: readonly Keyed[]): boolean {
  const keys = items.map((item) => item.key);
  return !keys.includes(NaN) && isSorted(keys);
}

function keepsTiesInOrder(after: Keyed[], before: Keyed[]): boolean {
  const withKey = (items: Keyed[], key: number): Keyed[] => items.filter((item) => item.key === key);
  return before.every(({ key }) => areEqual(withKey(after, key), withKey(before, key)));
}
