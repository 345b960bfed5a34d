import type * as t from '@babel/types';
import { codeFrame } from './code-frame.ts';
import type { Position, Source } from './syntax/source.ts';
import { inert } from './wording.ts';

export const MAX_NESTING = 64;
export const MAX_CLAUSE_NESTING = 4;

type Wording = [reason: string, fix: string];

/** Every compile error. A code is public, and has its entry in docs/errors.md. */
const CATALOGUE = {
  'unknown-key': (key: string, nearest: string, valid: string): Wording => [
    `Unknown key \`${key}\`.`,
    `Did you mean \`${nearest}\`? Valid here: ${valid}.`,
  ],
  'repeated-key': (key: string): Wording => [
    `The key \`${key}\` is repeated, so only one of the two would count.`,
    `Keep one. For several clauses, use an array: \`${/^(mode|body|async|implements|invariantOnEntry)$/.test(key) ? 'pre' : key}: [() => a, () => b]\`.`,
  ],
  spread: (): Wording => [
    'A contract cannot hold a spread: its clauses must be visible at compile time.',
    'Write each clause out. To share a condition, call a function from it: `pre: () => isValid(x)`.',
  ],
  'computed-key': (): Wording => [
    'A contract cannot have a computed key.',
    'Write the key by its name: `pre: () => …`.',
  ],
  'not-a-function': (key: string, rewrite: string): Wording => [
    `\`${key}\` must be a function literal, written in place.`,
    `Write \`${key}: ${rewrite}\`.`,
  ],
  'not-a-literal': (what: string, expected: string): Wording => [
    `${what} must be ${expected}, written in place.`,
    'Write the literal here: it is read at compile time.',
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
      : 'Remove the `*`.',
  ],
  'misplaced-header': (): Wording => [
    'A contract with no `body` must come first in a function, or after `const` declarations only.',
    'Move it to the top of the function, or give it a `body`. To check something midway, use `assert(…)`.',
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
  'misplaced-old': (macro: 'old' | 'unchanged'): Wording => [
    `\`${macro}\` is only for \`post\`, \`onThrow\` and \`onYield\`, and for the \`invariant\`, \`variant\` and \`post\` of a loop.`,
    macro === 'old'
      ? 'Use the expression itself, or move the condition to one of those clauses.'
      : 'Move the condition to one of those clauses.',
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
  'side-effect': (effect: string): Wording => [
    `A check ${effect}. The program would behave differently with checks off.`,
    'Move the effect out of the check, or work on a copy. To compare, write `===`.',
  ],
  'old-reference': (reference: string, rewrite: string): Wording => [
    `\`old(${reference})\` keeps a reference, not a copy, so this reads the object as it is now.`,
    `Write \`old(${rewrite})\`, or copy it: \`old([...${reference}])\`, \`old({ ...${reference} })\`.`,
  ],
  'ambiguous-parameter': (name: string): Wording => [
    `The body assigns \`${name}\`, so here it could mean the argument or its last value.`,
    `Write \`old(${name})\` or \`current(${name})\`.`,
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
  'after-react-compiler': (): Wording => [
    'React Compiler has rewritten this contract before the macro could read it.',
    "Use 'module:contract.macro/babel', which runs first wherever it is listed, or list macros before React Compiler.",
  ],
  'mutator-call': (method: string): Wording => [
    `A check calls \`${method}\` on something not its own. That effect vanishes with checks off.`,
    'Call it on a copy, as in `[...items].sort()`, or move it out of the check.',
  ],
};

type Catalogue = typeof CATALOGUE;
export type Code = keyof Catalogue;
export const CODES = Object.keys(CATALOGUE) as Code[];

export class CompileError extends Error {
  /** babel-plugin-macros passes an error of this name through unwrapped. */
  override readonly name = 'MacroError';
  readonly code: Code;
  readonly loc: Position & { file: string };
  declare readonly end: Position;
  declare readonly reason: string;
  declare readonly fix: string;
  declare readonly frame: string;
  /** On a thrown error: every error of the file, in order. */
  declare all: CompileError[];

  constructor(source: Source, node: t.Node, code: Code, wording: Wording) {
    const [reason, fix] = wording.map(inert) as Wording;
    const [start, end] = [source.positionOf(node), source.positionOf(node, 'end')];
    const frame = codeFrame(source, start, end);
    super(
      `${reason} [${code}]\n  at ${inert(source.file)}:${start.line}:${start.column + 1}\n\n${frame}\n\nFix: ${fix}`,
    );
    this.code = code;
    this.loc = { file: source.file, ...start };
    // The compiler's own frames are no help to the user.
    this.stack = `${this.name}: ${this.message}`;
    // Not enumerable, or consoles would print the message's parts again.
    for (const [key, value] of Object.entries({ end, reason, fix, frame, all: [this] })) {
      Object.defineProperty(this, key, { value, writable: true, configurable: true });
    }
  }
}

/** Collects a file's errors, so that one run can list them all. */
export class Diagnostics {
  readonly #source: Source;
  readonly #found = new Map<t.Node, CompileError>();

  constructor(source: Source) {
    this.#source = source;
  }

  add<C extends Code>(node: t.Node, code: C, ...args: Parameters<Catalogue[C]>): undefined {
    const wording = (CATALOGUE[code] as (...args: unknown[]) => Wording)(...args);
    if (!this.#found.has(node)) this.#found.set(node, new CompileError(this.#source, node, code, wording));
  }

  /** A node's text, short enough to quote in a sentence. */
  quote(node: t.Node): string {
    const text = this.#source.textOf(node).replace(/\s*\n\s*/g, ' ');
    return text.length > 80 ? '…' : text;
  }

  get all(): CompileError[] {
    return [...this.#found.values()].sort((a, b) => a.loc.line - b.loc.line || a.loc.column - b.loc.column);
  }

  throwFirst(): void {
    const { all } = this;
    if (all[0]) throw Object.assign(all[0], { all });
  }
}
