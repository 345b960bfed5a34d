import { assert, contract, old } from 'contract.macro';
import { expectTypeOf } from 'expect-type';

declare const user: { isValid(): boolean };

export function resultIsUnknownUntilAnnotated() {
  const nothing = contract({
    post: (r) => {
      expectTypeOf(r).toBeUnknown();
    },
    onThrow: (error) => {
      expectTypeOf(error).toBeUnknown();
    },
    onYield: (value) => {
      expectTypeOf(value).toBeUnknown();
    },
  });
  expectTypeOf(nothing).toBeVoid();
}

export function annotatesEachClauseOfAnArray() {
  contract({ post: [(r: number) => r > 0, (r: number) => r < 9, () => true] });
}

export function first<T>(items: readonly T[]): T {
  contract({ pre: () => items.length > 0, post: (r: T) => items.includes(r) });
  return items[0];
}

export function* evens(limit: number) {
  contract({
    onYield: (n: number) => n % 2 === 0,
    post: (r: string) => r === 'done',
    onThrow: (error: Error) => error.message !== '',
  });
  for (let n = 0; n < limit; n += 2) yield n;
  return 'done';
}

export class Account {
  #balance = 0;
  withdraw(amount: number): number {
    contract({
      pre: [() => amount > 0, () => assert(amount <= this.#balance, 'overdrawn')],
      post: () => this.#balance === old(this.#balance) - amount,
    });
    return (this.#balance -= amount);
  }
  close() {
    contract({
      pre() {
        // @ts-expect-error only arrows get the method's `this`
        return this.#balance === 0;
      },
      post(this: Account) {
        return this.#balance === 0;
      },
    });
  }
}

export function preDoesNotNarrow(name: string | null) {
  contract({ pre: () => name !== null });
  expectTypeOf(name).toEqualTypeOf<string | null>();
}

// With a generic or overloaded `assert`, TypeScript finds the type of `length` circular.
export function assertLeavesInferenceInALoopAlone(items: number[]) {
  const seen = [];
  for (const item of items) {
    const length = seen.length;
    assert(length < 5 && items.every((other) => other > length));
    seen.push(item);
  }
}

export function refusesMistakes() {
  // @ts-expect-error the call is missing
  contract({ pre: () => user.isValid });
  // @ts-expect-error the result is not annotated
  contract({ post: (r) => r > 0 });
  // @ts-expect-error only `false` means something
  contract({ doubleCheck: true });
  // @ts-expect-error `invariant` belongs to loops
  contract({ invariant: () => true });
}

export async function loops(items: number[], steps: bigint) {
  for (let i = 0; i < items.length; i++) {
    contract.loop({
      pre: () => i === 0,
      invariant: [() => i >= old(i), () => assert(i <= items.length)],
      variant: () => items.length - i,
      post: () => i === items.length,
      mode: 'observe',
    });
    contract.loop({ variant: () => steps });
    contract.loop({ invariant: async () => (await i) >= 0, variant: async () => await steps });
    // @ts-expect-error a variant is a quantity
    contract.loop({ variant: () => i < items.length });
    // @ts-expect-error an invariant is a condition
    contract.loop({ invariant: () => items.length - i });
    // @ts-expect-error a loop has no result
    contract.loop({ post: (r: number) => r > 0 });
    // @ts-expect-error `doubleCheck` belongs to functions and classes
    contract.loop({ doubleCheck: () => true });
  }
}
