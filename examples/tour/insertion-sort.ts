// A loop's invariant holds after every cycle, and its variant
// shrinks. This sort has a bug: the invariant finds the cycle.
import { contract } from 'contract.macro';

const isSorted = (v: number[]) =>
  v.every((x, i) => i === 0 || v[i - 1] <= x);

function sort(v: number[]): number[] {
  for (let i = 1; i < v.length; i++) {
    contract.loop({
      invariant: () => isSorted(v.slice(0, i)),
      variant: () => v.length - i,
    });
    // The bug: j > 0 never looks at v[0]. It should be j >= 0.
    for (let j = i - 1; j > 0 && v[j] > v[j + 1]; j--) {
      [v[j], v[j + 1]] = [v[j + 1], v[j]];
    }
  }
  return v;
}

console.log('sorted:', sort([1, 4, 3]).join(' '));
console.log('sorted:', sort([2, 5, 4, 1, 3]).join(' '));
