import { contract } from 'contract.macro';

/** The square root, rounded down, by Newton's method. */
export function integerSqrt(n: bigint): bigint {
  contract({
    pre: () => n >= 0n,
    post: (root: bigint) => root >= 0n && root ** 2n <= n && n < (root + 1n) ** 2n,
  });
  let guess = n;
  let next = (n + 1n) / 2n;
  while (next < guess) {
    contract.loop({
      // The guess closes in from above, and never passes the root.
      invariant: () => n < (guess + 1n) ** 2n,
      variant: () => guess,
    });
    guess = next;
    next = (guess + n / guess) / 2n;
  }
  return guess;
}
