// A contract says what a function needs (pre) and what it
// promises (post). The compiler turns both into plain `if`s.
import { contract } from 'contract.macro';

function discount(price: number, percent: number): number {
  contract({
    pre: [() => price > 0, () => percent >= 0 && percent <= 100],
    post: (result: number) => result <= price,
  });
  return price - (price * percent) / 100;
}

console.log('25% off 80 is', discount(80, 25));

// This call breaks the precondition, so the caller is blamed.
console.log('120% off 80 is', discount(80, 120));
