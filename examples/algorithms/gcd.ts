import { assert, contract } from 'contract.macro';
import { isNatural, isPermutation } from './predicates.ts';

/** Euclid's greatest common divisor. */
export function gcd(a: number, b: number): number {
  contract({
    pre: [() => isNatural(a) && isNatural(b), () => a > 0 || b > 0],
    post: (divisor: number) => divisor === Math.max(...commonDivisors(a, b)),
  });
  let x = a;
  let y = b;
  while (y !== 0) {
    contract.loop({
      // This is why it works. It is too slow to check on every step unless asked for.
      invariant: () => {
        if (contract.debug()) assert(isPermutation(commonDivisors(x, y), commonDivisors(a, b)));
      },
      variant: () => y,
    });
    [x, y] = [y, x % y];
  }
  return x;
}

/** By trial division, which owes nothing to Euclid. */
function commonDivisors(a: number, b: number): number[] {
  const n = Math.min(a || b, b || a);
  const divisors = new Set<number>();
  for (let d = 1; d * d <= n; d++) {
    if (n % d === 0) divisors.add(d).add(n / d);
  }
  return [...divisors].filter((d) => a % d === 0 && b % d === 0);
}
