// An interface states a contract once, and every class that
// implements it is held to it.
import { contract } from 'contract.macro';

interface Rounder {
  round(x: number): number;
}

const Rounder = contract.interface<Rounder>({
  round(x) {
    contract({ post: (y: number) => Math.abs(y - x) <= 0.5 });
  },
});

class Careful implements Rounder {
  static {
    contract.class(this, { implements: [Rounder] });
  }

  round(x: number): number {
    return Math.round(x);
  }
}

class Clever implements Rounder {
  static {
    contract.class(this, { implements: [Rounder] });
  }

  round(x: number): number {
    return (x + 0.5) | 0; // The bug: wrong below zero.
  }
}

for (const rounder of [new Careful(), new Clever()]) {
  const { name } = rounder.constructor;
  console.log(name, 'rounds 2.75 to', rounder.round(2.75));
  console.log(name, 'rounds -2.75 to', rounder.round(-2.75));
}
