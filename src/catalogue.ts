// What each compile error and warning says. A code is public, and has its entry in docs/errors.md.

export type Wording = [reason: string, fix: string];

export const ERRORS = {
  'unknown-key': (key: string, nearest: string, valid: string): Wording => [
    `Unknown key \`${key}\`.`,
    `Did you mean \`${nearest}\`? Valid here: ${valid}.`,
  ],
  'repeated-key': (key: string): Wording => [
    `The key \`${key}\` is repeated, so only one of the two would count.`,
    /^(mode|body|async|implements|invariantOnEntry|assert|loop)$/.test(key)
      ? 'Keep one.'
      : `Keep one. For several clauses, use an array: \`${key}: [() => a, () => b]\`.`,
  ],
  spread: (): Wording => [
    'A contract cannot hold a spread: its clauses must be visible at compile time.',
    'Write each clause out. To share a condition, call a function from it: `pre: () => isValid(x)`.',
  ],
  'computed-key': (): Wording => [
    'A contract cannot have a computed key.',
    'Write the key by its name: `pre: () => …`.',
  ],
  'not-a-function': (key: string, fix: string): Wording => [
    `\`${key}\` must be a function literal, written in place.`,
    fix,
  ],
  'not-a-literal': (what: string, expected: string): Wording => [
    `${what} must be ${expected}, written in place.`,
    'Write such a literal here: it is read at compile time.',
  ],
  'wrong-arguments': (macro: string, usage: string): Wording => [
    `Wrong arguments for \`${macro}\`.`,
    `Write \`${usage}\`.`,
  ],
  'body-parameters': (params: string): Wording => [
    '`body` takes no parameters: it is called in place.',
    `Give them to a function around the contract: \`(${params}) => contract({ …, body: () => … })\`.`,
  ],
  'clause-parameters': (key: string, receives: string, rewrite: string): Wording => [
    `\`${key}\` receives ${receives}, so this parameter would be undefined.`,
    `Remove it; a clause sees the variables around it: \`${key}: ${rewrite} => …\`.`,
  ],
  'generator-function': (key: string): Wording => [
    `\`${key}\` cannot be a generator.`,
    key === 'body'
      ? 'Use the header form: `function* f() { contract({ … }); yield …; }`.'
      : 'Write a plain function, with `assert(condition)` for each `yield`.',
  ],
  'misplaced-header': (): Wording => [
    'A contract with no `body` must come first in a function, or after `const` declarations only.',
    'Move it to the top of a function whose body has braces, or give it a `body`. To check something midway, use `assert(…)`.',
  ],
  'misplaced-loop': (): Wording => [
    "`contract.loop` must be the first statement in a loop's body.",
    'Write `while (…) { contract.loop({ … }); … }`.',
  ],
  'misplaced-class': (): Wording => [
    '`contract.class` must be a statement of a static block, once in a class.',
    'Write `class A { static { contract.class(this, { … }); } }`.',
  ],
  'batch-function': (problem: string, fix: string): Wording => [
    `The function of \`contract.batch\` ${problem}.`,
    fix,
  ],
  'interface-member': (): Wording => [
    '`contract.interface` holds only methods, each with a header and nothing else.',
    'Write `write(n) { contract({ pre: () => n > 0 }); }`.',
  ],
  'macro-as-value': (macro: string): Wording => [
    `\`${macro}\` is a macro: it does not exist at run time, so it cannot be used as a value.`,
    `Call it directly, as \`${macro}(…)\`, and import it from 'contract.macro' in each file that uses it.`,
  ],
  'unknown-macro': (name: string, hint: string): Wording => [`contract.macro has no \`${name}\`.`, hint],
  'misplaced-old': (macro: 'old' | 'unchanged', fix: string): Wording => [
    `\`${macro}\` is only for \`post\`, \`onThrow\` and \`onYield\`, and for the \`invariant\`, \`variant\` and \`post\` of a loop.`,
    fix,
  ],
  'misplaced-current': (): Wording => [
    '`current` is only for the `post`, `onThrow` and `onYield` of a function, outside `old`.',
    'Use the expression itself.',
  ],
  'misplaced-result': (): Wording => [
    "`__result` is only for a function's `post`.",
    'Move the condition to `post`.',
  ],
  'misplaced-on-yield': (): Wording => [
    '`onYield` is only for the header of a generator.',
    'Put the contract first in a `function*`, or use `post` for a returned value.',
  ],
  'checks-nothing': (what: string, fix: string): Wording => [`${what}, so it checks nothing.`, fix],
  'side-effect': (effect: string, fix: string): Wording => [
    `A check ${effect}. The program would behave differently with checks off.`,
    fix,
  ],
  'old-reference': (reference: string, fix: string): Wording => [
    `\`old(${reference})\` keeps a reference, not a copy, so this reads the object as it is now.`,
    fix,
  ],
  'ambiguous-parameter': (name: string, onEntry: string): Wording => [
    `The body assigns \`${name}\`, so here it could mean the argument or its last value.`,
    `Write \`old(${onEntry})\` or \`current(${name})\`.`,
  ],
  'hidden-variable': (name: string, why: string, fix: string): Wording => [
    `\`${name}\` cannot be mentioned here: ${why}.`,
    fix,
  ],
  'this-too-early': (): Wording => [
    "`this` is not ready when a constructor's entry clauses run.",
    'Mention the parameters. Check the finished object in `post`, or in the `doubleCheck` of `contract.class`.',
  ],
  'this-in-class': (): Wording => [
    "In a class's `doubleCheck`, `this` is the class and not the instance, and there is no `arguments`.",
    'Write `doubleCheck: (self) => self.…`.',
  ],
  'async-clause': (fix: string): Wording => [
    'This clause is async, but its contract is not, so nothing would wait for it.',
    fix,
  ],
  'promise-result': (): Wording => [
    'This function returns a promise, but its contract is not async, so `post` would read the promise and not its value.',
    'To check the value, add `async` to the function or to `body`; each call then gives a new promise. To check the promise itself, as in a cache of promises, add `async: false` to the contract.',
  ],
  'async-key': (problem: 'value' | 'function'): Wording =>
    problem === 'value'
      ? [
          'The key `async` can only be the literal `false`.',
          'Remove the key: a contract is async when its function or its `body` is.',
        ]
      : [
          '`async: false` shows `post` the promise that is returned, but an async function makes that promise itself, out of sight.',
          'Remove the key to check the value. To check a promise, return it from a function that is not `async`.',
        ],
  'too-deep': (what: string): Wording => [`${what}.`, 'Move the inner part into a function of its own.'],
  'after-compiler': (): Wording => [
    'TypeScript or another compiler ran first, and has rewritten this contract. Contracts must be expanded from the source as written.',
    "In Jest, use ['contract.macro/jest', { transformer: 'ts-jest' }]. In place of tsc, run `contract-macro build`. In a bundler, use its plugin, such as 'contract.macro/webpack'.",
  ],
  'after-react-compiler': (): Wording => [
    'React Compiler has rewritten this contract before the macro could read it.',
    "Use 'module:contract.macro/babel', which runs first wherever it is listed, or list macros before React Compiler.",
  ],
};

/** Code that compiles, but is unlikely to check what its author meant. */
export const WARNINGS = {
  'mutator-call': (method: string): Wording => [
    `A check calls \`${method}\` on something not its own. That effect vanishes with checks off.`,
    'Call it on a copy, as in `[...items].sort()`, or move it out of the check.',
  ],
  'always-true': (why: string, fix: string): Wording => [`${why}, so this tests nothing.`, fix],
  'chained-comparison': (first: string, rest: string, rewrite: string): Wording => [
    `Comparisons do not chain: \`${first}\` gives true or false, and that is what is compared with \`${rest}\`.`,
    `Write \`${rewrite}\`.`,
  ],
  'discarded-answer': (predicate: string, fix: string): Wording => [
    `The answer of \`${predicate}\` is thrown away, so it checks nothing.`,
    fix,
  ],
  'old-is-same': (name: string, fix: string): Wording => [
    `\`${name}\` is never assigned and \`old\` makes no copy, so \`old(${name})\` is \`${name}\` itself, with every change made to it since.`,
    fix,
  ],
};
