import { assert, contract, old } from 'contract.macro';

export function half(n) {
  contract({ pre: () => Number.isInteger(n) && n >= 0, onThrow: () => false, post: (r) => r * 2 === old(n) });
  if (n === 4) throw new Error('four');
  assert(n !== 6, 'six');
  return Math.floor(n / 2);
}

export function countDown(steps) {
  for (const step of steps) contract.loop({ variant: () => step });
}

export function* positives(items) {
  contract({ onYield: (item) => item > 0 });
  yield* items;
}

export async function* positivesLater(items) {
  contract({ onYield: (item) => item > 0 });
  yield* items;
}

export const Named = contract.interface({
  async name() {
    contract({ post: (name) => name !== '' });
  },
});

export const marked = (Parent, key = 'add') =>
  class Tank extends Parent {
    level = this.start();
    static {
      contract.class(this, { doubleCheck: (self) => self.level <= 10 });
    }
    start() {
      return 0;
    }
    [key](amounts) {
      contract({
        pre() {
          amounts.forEach((n) => assert(n > 0));
        },
        post: () => this.level >= old(this.level),
      });
      for (const amount of amounts) this.level += amount;
    }
  };
