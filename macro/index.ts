// The compiler removes every import of this module, so its code runs only in a file that was not compiled.
import type { Contract } from './contract.ts';

export type * from './clauses.ts';
export type { Contract };

const SET_UP = `Contracts are expanded at build time. Set up one of these, and see that it covers this file:
  Babel macro    install babel-plugin-macros; in the Babel config: plugins: ['macros']
  Babel plugin   in the Babel config: plugins: ['module:contract.macro/babel']
  Vite, Vitest   import contracts from 'contract.macro/vite'; in the Vite config: plugins: [contracts()]
  Next.js        import withContracts from 'contract.macro/next'; export default withContracts(nextConfig)
  tsc, NestJS    contract-macro build, in place of tsc
  Node, tsx      node --import contract.macro/register app.ts
  mocha          mocha --require contract.macro/register
  Jest           in transform: ['contract.macro/jest', { transformer: 'ts-jest' }]
  Bun 1.5+       bun --preload contract.macro/bun app.ts
For webpack, esbuild, Rollup and other tools, see node_modules/contract.macro/docs/setup.md.`;

function notCompiled(name: string): () => never {
  return function stub(): never {
    const error = new Error(
      `contract.macro: ${name}() ran, so the file that calls it was not compiled.\n${SET_UP}`,
    );
    // The first frame is then the file in question.
    Error.captureStackTrace?.(error, stub);
    throw Object.assign(error, { code: 'not-compiled' });
  };
}

/**
 * States what a function requires and promises. The compiler turns it into plain checks, or into nothing
 * where checks are off, as they are by default in production.
 *
 * @example
 * function withdraw(account: Account, amount: number): void {
 *   contract({
 *     pre: [() => amount > 0, () => amount <= account.balance],
 *     post: () => account.balance === old(account.balance) - amount,
 *   });
 *   account.balance -= amount;
 * }
 */
export const contract: Contract = Object.assign(notCompiled('contract'), {
  class: notCompiled('contract.class'),
  interface: notCompiled('contract.interface'),
  loop: notCompiled('contract.loop'),
  batch: notCompiled('contract.batch'),
  debug: notCompiled('contract.debug'),
  version: notCompiled('contract.version'),
});

export default contract;

/**
 * Checks a condition, in a clause or anywhere else, and narrows types by it. The message is evaluated only on
 * failure. Like every check it can be compiled away, so it is for finding bugs, not for validating input.
 *
 * @example
 * const node = nodes.get(id);
 * assert(node !== undefined, `edge to unknown node ${id}`);
 */
export const assert: (condition: unknown, message?: string) => asserts condition = notCompiled('assert');

/**
 * In `post`, `onThrow` and `onYield`: the value that the expression had on entry (in a loop, after `pre`).
 * It does not copy, so write `old(items.length)` or `old([...items])`. It is always evaluated: guard it with `?.`.
 *
 * @example
 * post: () => items.length === old(items.length) + 1
 */
export const old: <T>(expression: T) => T = notCompiled('old');

/**
 * Wherever `old` may stand: whether each value has the contents that it had on entry, at any depth.
 * `unchanged(this)` also covers the `#private` fields of the class that it is written in.
 *
 * @example
 * post: () => unchanged(order),
 * onThrow: () => unchanged(this)
 */
export const unchanged: (value: unknown, ...more: unknown[]) => boolean = notCompiled('unchanged');

/**
 * In `post` and `onThrow`: the value that a parameter has now. Where the body assigns a parameter, its bare
 * name is ambiguous, and you must choose between `old(x)` and `current(x)`.
 *
 * @example
 * post: () => current(remaining) <= old(remaining)
 */
export const current: <T>(parameter: T) => T = notCompiled('current');

/**
 * In `post`: the result. Its type cannot be inferred, so prefer the parameter: `post: (result) => …`.
 *
 * @example
 * post: () => __result >= 0
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- one constant stands for every function's result
export const __result: any = undefined;
