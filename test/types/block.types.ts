import contractByDefault, { __result, assert, contract, current, old, unchanged } from 'contract.macro';
import { expectTypeOf } from 'expect-type';

declare const user: { isValid(): boolean; load(): Promise<boolean>; name: string; admin?: boolean };
declare function validate(value: unknown): void;
declare function same<T>(a: T, b: T): boolean;

expectTypeOf(contractByDefault).toEqualTypeOf(contract);

export function infersTheResult(x: number) {
  const y = contract({
    pre: () => x > 0,
    body: () => x + 1,
    post: (r) => {
      expectTypeOf(r).toEqualTypeOf<number>();
    },
  });
  expectTypeOf(y).toEqualTypeOf<number>();
}

export function takesKeysInAnyOrder(x: number) {
  return contract({
    post: [(r) => r.length > 0, ([first]) => first === x],
    body: () => [x],
    pre: [() => x > 0, () => assert(x < 9, 'too large')],
  }) satisfies number[];
}

export function takesMethodShorthand(x: number) {
  return contract({
    pre() {
      assert(x > 0);
    },
    body() {
      return String(x);
    },
    post(r) {
      expectTypeOf(r).toEqualTypeOf<string>();
    },
  }) satisfies string;
}

export const keepsLiteralUnions = (x: number): 'odd' | 'even' =>
  contract({ body: () => (x % 2 ? 'odd' : 'even'), post: (r) => r === 'odd' || x % 2 === 0 });

export const keepsTuples = (x: number): [number, string] =>
  contract({ body: () => [x, String(x)], post: ([n, text]) => text.length > 0 && n > 0 });

export const keepsDiscriminants = (x: number): { ok: true; x: number } | { ok: false } =>
  contract({ body: () => (x ? { ok: true, x } : { ok: false }), post: (r) => !r.ok || r.x > 0 });

export const typesAReturnedCallback = (): ((text: string) => number) =>
  contract({ body: () => (text) => text.length });

export const keepsAsyncLiterals = (x: number): Promise<'odd' | 'even'> =>
  contract({ body: async () => (x % 2 ? 'odd' : 'even'), post: (r) => r.length > 2 });

export const keepsTuplesInAnAsyncFunction = async (x: number): Promise<[number, 'a']> =>
  contract({ body: async () => [x, 'a'], post: ([n]) => n > 0 });

export const keepsGenerics = <T>(items: T[], wanted: (item: T) => boolean): T =>
  contract({ body: () => items[0], post: (r) => items.includes(r) && wanted(r) && same<T>(r, items[0]) });

export const takesAnAnnotatedGeneric = <T>(item: T): T =>
  contract({ body: () => item, post: (r: T) => r === item });

export const keepsGenericsThatMayBeMissing = <T>(items: T[]): T | undefined =>
  contract({ body: () => items.at(0), post: (r) => r === undefined || items.includes(r) });

export const keepsConstrainedGenerics = <T extends { id: number }>(item: T, all: Set<T>): T =>
  contract({ body: () => item, post: (r) => r.id > 0 && all.has(r) });

export const keepsAsyncGenerics = <T>(load: () => Promise<T>, all: Set<T>): Promise<T> =>
  contract({ body: async () => load(), post: (r) => all.has(r) });

export async function resolvesAnAsyncBody() {
  const promise = contract({
    pre: async () => await user.load(),
    body: async () => user.name,
    post: async (r) => {
      expectTypeOf(r).toEqualTypeOf<string>();
    },
  });
  expectTypeOf(promise).toEqualTypeOf<Promise<string>>();
}

export function showsThePromiseItself(load: () => Promise<number>, cached: Promise<number>) {
  const byKey = contract({
    post: (promise) => {
      expectTypeOf(promise).toEqualTypeOf<Promise<number>>();
    },
    body: () => load(),
    async: false,
  });
  expectTypeOf(byKey).toEqualTypeOf<Promise<number>>();
  const byAnnotation = contract({ body: () => load(), post: (p: Promise<number>) => p === cached });
  expectTypeOf(byAnnotation).toEqualTypeOf<Promise<number>>();
  contract({ async: false, post: (p) => p === cached });
  // @ts-expect-error the result is the promise
  void contract({ async: false, body: () => load(), post: (n: number) => n > 0 });
  // @ts-expect-error the key is only ever false
  void contract({ async: true, body: () => load() });
}

export function typesBatchAndUnchanged(span: { from: number }) {
  expectTypeOf(contract.batch(span, () => (span.from = 1))).toEqualTypeOf<number>();
  expectTypeOf(unchanged(span, 1)).toEqualTypeOf<boolean>();
  // @ts-expect-error it needs something to compare
  unchanged();
  // @ts-expect-error only an object has a class
  contract.batch(1, () => 1);
}

export function typesTheError() {
  contract({
    body: () => 1,
    onThrow: (error) => {
      expectTypeOf(error).toBeUnknown();
    },
  });
  contract({ body: () => 1, onThrow: (error: RangeError) => error.message !== '' }) satisfies number;
}

export function takesEveryKindOfClause() {
  contract({ pre: () => user.admin, body() {} });
  contract({ pre: () => void validate(user), doubleCheck: () => user.isValid(), body() {} });
  contract({ mode: 'observe', invariantOnEntry: false, doubleCheck: false, body() {} });
  contract({ mode: { pre: 'enforce', post: 'off' }, body() {} });
}

export function typesTheOtherMacros(x: number, name: string | null) {
  expectTypeOf(old(x)).toEqualTypeOf<number>();
  expectTypeOf(current([x])).toEqualTypeOf<number[]>();
  expectTypeOf(__result).toBeAny();
  expectTypeOf([contract.debug(), contract.debug(2), contract.debug('sort')]).toEqualTypeOf<boolean[]>();
  expectTypeOf(contract.version('pro')).toEqualTypeOf<boolean>();
  assert(name !== null, 'unnamed');
  expectTypeOf(name).toEqualTypeOf<string>();
  // @ts-expect-error a version needs its tag
  contract.version();
}

export function refusesMistakes(x: number) {
  // @ts-expect-error the call is missing
  contract({ pre: () => user.isValid, body: () => x });
  // @ts-expect-error the call is missing, in an array
  contract({ pre: [() => x > 0, () => user.isValid], body: () => x });
  // @ts-expect-error the call is missing, in an async clause
  contract({ pre: async () => user.isValid, body: async () => x });
  // @ts-expect-error a number is not a condition
  contract({ body: () => x, post: (r) => r });
  // @ts-expect-error a clause is a function
  contract({ pre: x > 0, body: () => x });
  // @ts-expect-error there is no such key
  contract({ requires: () => x > 0, body: () => x });
  // @ts-expect-error a body has no parameters
  contract({ body: (y: number) => y });
  // @ts-expect-error pre receives nothing
  contract({ pre: (y: number) => y > 0, body: () => x });
  // @ts-expect-error the result is a number
  contract({ body: () => x, post: (r: string) => r !== '' });
  // @ts-expect-error only a header has onYield
  contract({ body: () => x, onYield: () => true });
  // @ts-expect-error there is no such mode
  contract({ mode: 'warn', body: () => x });
  // @ts-expect-error the body does not give what is wanted
  return contract({ body: () => x }) satisfies string;
}
