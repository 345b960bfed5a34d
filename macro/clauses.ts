/** `'enforce'` reports a violation and throws it, `'observe'` reports it and goes on, `'off'` compiles the checks away. */
export type Mode = 'enforce' | 'observe' | 'off';

/** One mode for everything, or a mode for each kind of check. `post` covers `onThrow` and `onYield`. */
export type Modes = Mode | Partial<Record<'pre' | 'post' | 'doubleCheck' | 'loop' | 'assert', Mode>>;

/**
 * What a clause gives: a condition, or nothing when it checks with `assert`.
 * Other truthy values are refused, so that a forgotten call, `() => user.isValid`, cannot pass.
 */
export type Verdict = boolean | void;

/** A function literal, or an array of them that must all hold. */
export type Clause<Args extends unknown[] = [], Gives = Verdict | PromiseLike<Verdict>> =
  ((...args: Args) => Gives) | readonly ((...args: Args) => Gives)[];

/** TypeScript types `this` only in arrows: write `pre: () => this.ready`, not `pre() { … }`. */
export interface ThisNeedsAnArrowFunction {
  readonly [Symbol.toStringTag]?: never;
}

interface Settings extends ThisType<ThisNeedsAnArrowFunction> {
  /** A literal that overrides the configured mode here. `'enforce'` keeps these checks in production. */
  mode?: Modes;
}

interface EntrySettings extends Settings {
  /** A literal. With `false`, `doubleCheck` runs on exit only. */
  invariantOnEntry?: boolean;
}

interface FunctionClauses<Result, Thrown> extends EntrySettings {
  /**
   * What the caller must provide. Runs on entry; a failure blames the caller.
   *
   * @example
   * pre: [() => amount > 0, () => { assert(amount <= balance, 'not enough money'); }]
   */
  pre?: Clause;
  /**
   * What the function promises. Receives the result (resolved, if the contract is async) after a normal exit.
   * In the header form, annotate the result to use it. `old(…)` reads a value as it was on entry.
   *
   * @example
   * post: (length: number) => length === old(items.length) + 1
   */
  post?: Clause<[result: Result]>;
  /**
   * What holds on entry and on every exit, by return or by throw.
   * `false` instead exempts this method from the `doubleCheck` of its class. In a constructor it says that the
   * object is filled in after `new`, so that it is first checked at its first public call.
   */
  doubleCheck?: Clause | false;
  /**
   * What holds after the body throws. Receives the error, which then continues on its way.
   *
   * @example
   * onThrow: () => this.balance === old(this.balance)
   */
  onThrow?: Clause<[error: Thrown]>;
}

/** The block form of a function contract: the clauses and the code they are about. */
export interface BlockContract<Returned, Thrown = unknown> extends FunctionClauses<
  NoInfer<Awaited<Returned>>,
  Thrown
> {
  /** The code under contract. It takes no parameters: it closes over those of the enclosing function. */
  body: () => Returned;
  async?: never;
}

/** A block whose `post` gets the very value that `body` returns, a promise too. */
export interface PromiseBlockContract<Returned, Thrown = unknown> extends FunctionClauses<
  NoInfer<Returned>,
  Thrown
> {
  /** The code under contract. It takes no parameters, and is not `async`. */
  body: () => Returned;
  /** `post` is about the promise itself, and not its value. Annotating its parameter as a promise says the same. */
  async?: false;
}

/** The header form of a function contract: the rest of the enclosing function is its body. */
export interface HeaderContract<
  Result = unknown,
  Thrown = unknown,
  Yielded = unknown,
> extends FunctionClauses<Result, Thrown> {
  /**
   * In a generator: what holds of each value that it yields, through `yield*` too.
   *
   * @example
   * onYield: (n: number) => n % 2 === 0
   */
  onYield?: Clause<[value: Yielded]>;
  /** `post` is about the promise itself, and not its value. Annotating its parameter as a promise says the same. */
  async?: false;
}

/** The clauses of `contract.loop`. */
export interface LoopContract extends Settings {
  /** Checked once, after the loop's initialiser and before its first test, even if it never iterates. */
  pre?: Clause;
  /** Checked after `pre` and after each cycle: after the update, before the test. */
  invariant?: Clause;
  /**
   * Why the loop ends: a non-negative integer that is smaller at the start of each cycle.
   *
   * @example
   * variant: () => high - low
   */
  variant?: Clause<[], number | bigint | PromiseLike<number | bigint>>;
  /** Checked when the loop ends by its test or its own `break`; not on `return` or `throw`. */
  post?: Clause;
}

/** The clauses of `contract.class`. */
export interface ClassContract<Self> extends EntrySettings {
  /**
   * What holds of every instance when `new` completes, and before and after each public method.
   * The instance is the parameter, since `this` in a static block is the class.
   *
   * @example
   * doubleCheck: (self) => self.#count <= self.max
   */
  doubleCheck?: Clause<[self: Self], Verdict>;
  /** Values made by `contract.interface`. The methods of this class inherit their contracts. */
  implements?: readonly MetBy<Self>[];
}

declare const implementer: unique symbol;

/** What `contract.interface<T>` gives. Only a class whose instances are `T`s can list it under `implements`. */
export interface InterfaceContract<T> {
  readonly [implementer]: (instance: T) => void;
}

/** The shape of `InterfaceContract<Self>`. Under that name, typescript-eslint would demand an instance of the class. */
type MetBy<Self> = { readonly [implementer]: (instance: Self) => void };

/**
 * Any of the methods of `T`, each with a header for its only statement, and so with no result.
 * An overloaded method gets the parameters of its last signature; annotate them to cover the others.
 */
export type InterfaceMethods<T> = {
  [Name in keyof T]?: HeaderOnly<NonNullable<T[Name]>>;
} & ThisType<T>;

type HeaderOnly<Member> = Member extends (...args: infer Args) => unknown ? (...args: Args) => void : Member;
