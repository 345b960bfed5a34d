import type {
  BlockContract,
  ClassContract,
  HeaderContract,
  InterfaceContract,
  InterfaceMethods,
  LoopContract,
  PromiseBlockContract,
} from './clauses.ts';

/** The type of `contract`. Every call to it is expanded at compile time. */
export interface Contract {
  /**
   * Block form: an expression whose value is what `body` returns, with the clauses checked around it.
   *
   * @example
   * const half = (n: number) =>
   *   contract({
   *     pre: () => n % 2 === 0,
   *     body: () => n / 2,
   *     post: (result) => result * 2 === n,
   *   });
   */
  <Returned, Thrown = unknown>(clauses: BlockContract<Returned, Thrown>): Returned;

  /**
   * Block form, with a `post` about the very value that `body` returns, a promise too.
   *
   * @example
   * const load = (key: string) =>
   *   contract({
   *     async: false,
   *     body: () => fetchOnce(key),
   *     post: (promise) => cache.get(key) === promise,
   *   });
   */
  <Returned, Thrown = unknown>(clauses: PromiseBlockContract<Returned, Thrown>): Returned;

  /**
   * Header form: first in a function, method, accessor, constructor or generator, or after its first `const`s.
   * The rest of the function is the body. Annotate the parameter of `post` to use the result.
   *
   * @example
   * function push(items: string[], item: string): number {
   *   contract({
   *     pre: () => item !== '',
   *     post: (length: number) => length === old(items.length) + 1,
   *   });
   *   return items.push(item);
   * }
   */
  <Result = unknown, Thrown = unknown, Yielded = unknown>(
    clauses: HeaderContract<Result, Thrown, Yielded>,
  ): void;

  /**
   * Marks a class, from a static block. Its `doubleCheck` then runs when `new` completes and around every
   * public method, and its methods inherit the contracts of marked bases and of interfaces.
   *
   * @example
   * class Counter {
   *   #count = 0;
   *   static {
   *     contract.class(this, { doubleCheck: (self) => self.#count >= 0 });
   *   }
   * }
   */
  class<Self>(theClass: { prototype: Self }, clauses?: ClassContract<NoInfer<Self>>): void;

  /**
   * States the contracts of an interface, or of abstract methods, as methods that hold only a header.
   * A class takes them on with `contract.class(this, { implements: [Writer] })`.
   *
   * @example
   * interface Writer {
   *   write(text: string): void;
   * }
   * const Writer = contract.interface<Writer>({
   *   write(text) {
   *     contract({ pre: () => text !== '' });
   *   },
   * });
   */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- JavaScript has no way to pass T
  interface<T = any>(methods: InterfaceMethods<NoInfer<T>>): InterfaceContract<T>;

  /**
   * The contract of a loop, as the first statement of its body.
   *
   * @example
   * for (let i = 1; i < items.length; i++) {
   *   contract.loop({
   *     invariant: () => isSorted(items.slice(0, i)),
   *     variant: () => items.length - i,
   *   });
   *   insert(items, i);
   * }
   */
  loop(clauses: LoopContract): void;

  /**
   * Makes a change that takes several public calls, and gives what `change` returns. The `doubleCheck` of the
   * object's class runs before and after it, and not in between. `change` is written in place, and is not async.
   *
   * @example
   * contract.batch(span, () => {
   *   span.from = 5;
   *   span.to = 6;
   * });
   */
  batch<Returned>(object: object, change: () => Returned): Returned;

  /**
   * A compile-time boolean: whether the option `debug` reaches this level (1 if none is given) or lists this
   * tag. The argument is a literal. The dead branch of an `if`, `?:` or `&&` on it is removed.
   *
   * @example
   * post: (result) => {
   *   if (contract.debug(2)) assert(result === bruteForce(input));
   * }
   */
  debug(levelOrTag?: number | string): boolean;

  /**
   * A compile-time boolean: whether this literal is the environment's name or is listed in the option
   * `versions`. The dead branch of an `if`, `?:` or `&&` on it is removed.
   *
   * @example
   * const limit = contract.version('demo') ? 10 : Infinity;
   */
  version(tag: string): boolean;
}
