// The contracts of one file, as `read` finds them and as every later stage sees them.
import type * as t from '@babel/types';
import type { Kind, Modes } from './options.ts';
import type { ViolationKind } from './runtime/violation/site.ts';
import type { FunctionLiteral } from './syntax/nodes.ts';
import type { Source } from './syntax/source.ts';
import type { Tree } from './syntax/tree.ts';

export type ClauseKind = Exclude<ViolationKind, 'assert'>;

export interface Clause {
  kind: ClauseKind;
  fn: t.Function;
  /** The nodes that carry the user's comments on it: itself, and for a key's first clause the property. */
  written: t.Node[];
  /** Receives the result, the error, the yielded value or `self`. */
  parameter: t.Node | undefined;
  contract: Contract;
}

interface ContractBase {
  call: t.CallExpression;
  clauses: Clause[];
  /** From a literal `mode`. */
  modes: Partial<Modes>;
  invariantOnEntry: boolean | undefined;
  /** `withdraw`, `Account.withdraw`, `Account`; empty at the top level. */
  name: string;
}

/** Where a block stands. Anywhere but in `expression` it can expand inline. */
export type Position = 'statement' | 'return' | 'value' | 'expression';

export interface FunctionContract extends ContractBase {
  type: 'function';
  /** The function that the call is written in, if any. */
  host: t.Function | undefined;
  /** Absent in the header form. */
  body: t.Function | undefined;
  position: Position;
  awaited: boolean;
  async: boolean;
  /** An iterator is closed, or a resource disposed, between its `return` and the settling of a promise. */
  defersResult?: boolean;
  /** It says `doubleCheck: false`. */
  optsOut: boolean;
  /**
   * `post` is meant to see the very value returned, a promise too: the contract says `async: false`, or a
   * `post` annotates its parameter as a promise. Never true together with `async`.
   */
  seesPromise: boolean;
  /** The `const` declarations before a header, with any coverage counters among them. They run first. */
  preamble: t.Statement[];
}

export interface LoopContract extends ContractBase {
  type: 'loop';
  loop: t.Loop;
  /** The loop with its labels. */
  statement: t.Statement;
  labels: string[];
}

export interface ClassContract extends ContractBase {
  type: 'class';
  node: t.Class;
  staticBlock: t.StaticBlock;
  implements: t.Expression | undefined;
}

export type Contract = FunctionContract | LoopContract | ClassContract;

export interface InterfaceUse {
  type: 'interface';
  call: t.CallExpression;
  name: string;
  methods: t.ObjectMethod[];
}

export interface Assertion {
  type: 'assert';
  call: t.CallExpression;
  condition: t.Expression;
  message: t.Expression | undefined;
}

export interface Snapshot {
  type: 'old' | 'current';
  call: t.CallExpression;
  argument: t.Expression;
}

/** `unchanged(a, b)`. Each argument is evaluated with the `old` values, and again where the call stands. */
export interface Unchanged {
  type: 'unchanged';
  call: t.CallExpression;
  arguments: t.Expression[];
}

/** `contract.batch(object, () => …)`. Unlike a clause or a `body`, `fn` is an ordinary function. */
export interface Batch {
  type: 'batch';
  call: t.CallExpression;
  object: t.Expression;
  fn: FunctionLiteral;
}

/** `contract.debug(…)` or `contract.version(…)`. */
export interface Flag {
  type: 'debug' | 'version';
  call: t.CallExpression;
  argument: string | number;
}

export type Use =
  Contract | InterfaceUse | Assertion | Snapshot | Unchanged | Batch | Flag | { type: 'result' };

/** An import of the macro. */
export interface MacroImport {
  /** The import declaration, the declarator of a `require`, or a bare `require` statement. */
  node: t.Node;
  isRequire: boolean;
}

/** What `read` finds in a file, and `check` and `emit` work from. */
export interface Model {
  tree: Tree;
  source: Source;
  imports: MacroImport[];
  /** By call, or by mention of `__result`. */
  uses: Map<t.Node, Use>;
  /** By function literal. */
  clauses: Map<t.Node, Clause>;
  /** Block contracts, by `body`. */
  bodies: Map<t.Node, FunctionContract>;
  /** By function: its header, or the block that is its only statement. */
  functions: Map<t.Node, FunctionContract>;
  /** By loop statement, labels included. */
  loops: Map<t.Node, LoopContract>;
  classes: Map<t.Node, ClassContract>;
}

/** The key of the `mode` option that governs a clause. */
export function modeKindOf(kind: ViolationKind): Kind {
  if (kind === 'onThrow' || kind === 'onYield') return 'post';
  return kind.startsWith('loop.') ? 'loop' : (kind as Kind);
}

/** The innermost clause around a node. */
export function clauseAround({ tree, clauses }: Model, node: t.Node): Clause | undefined {
  const fn = tree.closest(node, (ancestor) => clauses.has(ancestor));
  return fn && clauses.get(fn);
}

/** A clause or a `body`: written as a function, but run as part of the code around its contract. */
export function isPartOfContract(model: Model, node: t.Node): boolean {
  return model.clauses.has(node) || model.bodies.has(node);
}

/** As `Tree.runnerOf`, but looks through clauses and bodies. */
export function realRunnerOf(model: Model, node: t.Node): t.Node {
  const runner = model.tree.runnerOf(node);
  return isPartOfContract(model, runner) ? realRunnerOf(model, runner) : runner;
}

/** The function, field or block whose `this`, `super` and `arguments` a node sees. */
export function thisOwnerOf(model: Model, node: t.Node): t.Node {
  const runner = realRunnerOf(model, node);
  return runner.type === 'ArrowFunctionExpression' ? thisOwnerOf(model, runner) : runner;
}

/** Whether a `post` looks at the result, through its parameter or `__result`. */
export function readsResult(model: Model, clause: Clause): boolean {
  const { kind, parameter, fn } = clause;
  if (kind !== 'post') return false;
  if (parameter && (parameter.type !== 'Identifier' || model.tree.bindingOf(parameter)!.references.length))
    return true;
  return model.tree.some(
    fn,
    (node) => model.uses.get(node)?.type === 'result' && clauseAround(model, node) === clause,
  );
}

/** The `contract.interface` that a function is a method of. */
export function interfaceOf({ tree, uses }: Model, fn: t.Node): InterfaceUse | undefined {
  const use = fn.type === 'ObjectMethod' && uses.get(tree.parentOf(tree.wrapped(tree.parentOf(fn)!))!);
  return use && use.type === 'interface' ? use : undefined;
}

/** Whether a subclass or an implementer could run this contract's clauses, away from the method's body. */
export function isInheritable(model: Model, contract: FunctionContract): boolean {
  const { host } = contract;
  if (!host || model.functions.get(host) !== contract) return false;
  if (host.type !== 'ClassMethod') return !!interfaceOf(model, host);
  const owner = model.tree.parentOf(model.tree.parentOf(host)!)!;
  return !host.static && host.kind !== 'constructor' && model.classes.has(owner);
}

/** A block that is its function's only statement, but is not returned: its value is not the function's. */
export function dropsValue(contract: FunctionContract | undefined): boolean {
  return !!contract?.body && contract.position === 'statement';
}
