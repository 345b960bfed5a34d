import { assert, contract } from 'contract.macro';
import { expectTypeOf } from 'expect-type';

export function length(text: string | null) {
  assert(text !== null);
  const result = contract({ body: () => text.length, post: (r) => r >= 0 });
  expectTypeOf(result).toEqualTypeOf<number>();
  // @ts-expect-error a number is not a condition
  contract({ pre: () => text.length });
}
