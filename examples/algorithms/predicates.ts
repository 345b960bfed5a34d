// The vocabulary of the specifications. Only contracts use it, so a production bundle holds none of it.

export function isSorted(items: readonly number[]): boolean {
  return items.every((item, i) => i === 0 || items[i - 1] <= item);
}

/** The same items in the same order. */
export function areEqual<T>(a: readonly T[], b: readonly T[]): boolean {
  return a.length === b.length && a.every((item, i) => Object.is(item, b[i]));
}

/** The same items, each as many times, in any order. */
export function isPermutation<T>(a: readonly T[], b: readonly T[]): boolean {
  const surplus = new Map<T, number>();
  for (const item of a) surplus.set(item, (surplus.get(item) ?? 0) + 1);
  for (const item of b) surplus.set(item, (surplus.get(item) ?? 0) - 1);
  return [...surplus.values()].every((count) => count === 0);
}

export function isNatural(n: number): boolean {
  return Number.isSafeInteger(n) && n >= 0;
}
