// A contract that is off costs nothing. Compile for production:
// the checks, the old() value and the runtime import all vanish.
import { assert, contract, old } from 'contract.macro';

function median(samples: number[]): number {
  contract({
    pre: () => {
      assert(samples.length > 0, 'needs a sample');
      assert(samples.every(Number.isFinite), 'needs numbers');
    },
    post: [
      (middle: number) => samples.includes(middle),
      () => samples.join() === old(samples.join()),
    ],
  });
  const sorted = samples.toSorted((a, b) => a - b);
  return sorted[sorted.length >> 1];
}

console.log('median:', median([12, 3, 7, 40, 5]));
