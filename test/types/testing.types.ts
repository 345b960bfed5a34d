import { checkClass, checkContract, CheckError } from 'contract.macro/testing';
import { expectTypeOf } from 'expect-type';
import fc from 'fast-check';

declare function repeat(text: string, times?: number): string;
declare function first<T>(items: readonly T[]): T;
declare class Stack {
  limit: number;
  push(item: number): void;
  pop(): number;
}

expectTypeOf(checkContract(repeat, [fc.string(), fc.nat()], { seed: 1 })).toEqualTypeOf<Promise<void>>();
await checkContract(repeat, [fc.string()]);
await checkContract(first, [fc.array(fc.nat())]);
await checkContract((n: number) => repeat('a', n), [fc.nat()]);
await checkContract((n) => repeat('a', n), [fc.nat()]);
// @ts-expect-error the text is a string
await checkContract(repeat, [fc.nat()]);
// @ts-expect-error the text is missing
await checkContract(repeat, []);
// @ts-expect-error there is no such option
await checkContract(repeat, [fc.string()], { runs: 1 });

await checkClass(() => new Stack(), { push: [fc.nat()], pop: [], limit: [fc.nat()] }, { maxCalls: 9 });
await checkClass(async () => new Stack(), { pop: [], limit: [] });
// @ts-expect-error there is no such method
await checkClass(() => new Stack(), { psuh: [fc.nat()] });
// @ts-expect-error the item is a number
await checkClass(() => new Stack(), { push: [fc.string()] });

declare class Ring {
  constructor(size: number, label?: string);
  push(item: number): void;
}
await checkClass(Ring, [fc.nat()], { push: [fc.nat()] }, { maxCalls: 9 });
await checkClass(Ring, { constructor: [fc.nat(), fc.string()], push: [fc.nat()] });
await checkClass((size) => new Ring(size + 1), [fc.nat()], { push: [fc.nat()] });
// @ts-expect-error the size is a number
await checkClass(Ring, [fc.string()], { push: [fc.nat()] });
// @ts-expect-error there is no such method
await checkClass(Ring, [fc.nat()], { psuh: [fc.nat()] });

expectTypeOf<CheckError['seed']>().toBeNumber();
