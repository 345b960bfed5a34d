import type { Mode } from '../options.ts';
import type { ClauseKind } from '../model.ts';

/*
 * What `contract-macro spec --format json` prints, as docs/cli.md describes it. People store it, so within a
 * version a field may be added, but none may go or change its meaning.
 */
export const VERSION = 1;

export interface Spec {
  version: typeof VERSION;
  env: string;
  files: FileSpec[];
  /** The files that could not be read or compiled. */
  skipped: string[];
}

export interface FileSpec {
  file: string;
  contracts: Entry[];
}

export type Entry = FunctionEntry | ClassEntry | InterfaceEntry | LoopEntry | AssertEntry | BatchEntry;

/** As in a violation: the line and the column count from 1. */
export interface Location {
  file: string;
  line: number;
  column: number;
}

interface Named {
  name: string;
  location: Location;
}

export interface FunctionEntry extends Named {
  /** A `block` covers only a part of the function that it is in. */
  type: 'function' | 'block';
  doc: string | null;
  signature: Signature | null;
  async: boolean;
  invariantOnEntry: boolean;
  skipsClassDoubleCheck: boolean;
  /** `post` is about the very value returned, a promise too. */
  seesPromise: boolean;
  /** The `const` declarations before the header, which its clauses may mention. */
  constants: Statement[];
  clauses: ClauseSpec[];
}

export interface Statement {
  text: string;
  location: Location;
}

export interface Signature {
  text: string;
  kind: 'function' | 'method' | 'get' | 'set' | 'constructor' | 'field';
  modifiers: string[];
  generator: boolean;
  parameters: Parameter[];
  returns: string | null;
}

export interface Parameter {
  /** A name or a pattern. */
  name: string;
  type: string | null;
  default: string | null;
  optional: boolean;
  rest: boolean;
}

export interface ClassEntry extends Named {
  type: 'class';
  doc: string | null;
  marked: boolean;
  extends: Reference | null;
  implements: Reference[];
  invariantOnEntry: boolean;
  clauses: ClauseSpec[];
  methods: FunctionEntry[];
}

export interface Reference {
  text: string;
  import: { from: string; name: string } | null;
}

export interface InterfaceEntry extends Named {
  type: 'interface';
  doc: string | null;
  methods: FunctionEntry[];
}

export interface LoopEntry extends Named {
  type: 'loop';
  head: string;
  clauses: ClauseSpec[];
}

export interface AssertEntry extends Named {
  type: 'assert';
  mode: Mode;
  condition: Condition;
}

export interface BatchEntry extends Named {
  type: 'batch';
  /** The text of the object that is changed. */
  object: string;
}

export interface ClauseSpec {
  kind: ClauseKind;
  mode: Mode;
  location: Location;
  text: string;
  async: boolean;
  parameter: string | null;
  /** The clause is its conditions and nothing else: no branch, loop, variable or other statement. */
  plain: boolean;
  conditions: Condition[];
  old: Expression[];
  /** The arguments of `unchanged`. */
  unchanged: Expression[];
}

export interface Expression {
  text: string;
  location: Location;
  tree: Term;
}

export interface Condition extends Expression {
  message: Expression | null;
}

export type Term =
  | { type: 'literal'; value: string | number | boolean | null }
  | { type: 'bigint'; digits: string }
  | { type: 'regexp'; pattern: string; flags: string }
  | { type: 'template'; parts: Term[] }
  | { type: 'array'; items: Term[] }
  | { type: 'variable'; name: string; scope: 'parameter' | 'local' | 'outer' | 'global' }
  | { type: 'this' | 'result' | 'error' | 'yielded' }
  | { type: 'old' | 'current' | 'await' | 'spread'; operand: Term }
  | { type: 'unchanged'; operands: Term[] }
  | { type: 'property'; object: Term; name: string; optional: boolean }
  | { type: 'index'; object: Term; index: Term; optional: boolean }
  | { type: 'call'; callee: Term; arguments: Term[]; optional: boolean }
  | { type: 'new'; callee: Term; arguments: Term[] }
  | { type: 'unary'; operator: string; operand: Term }
  | { type: 'binary'; operator: string; left: Term; right: Term }
  | { type: 'logical'; operator: string; operands: Term[] }
  | { type: 'conditional'; test: Term; ifTrue: Term; ifFalse: Term }
  | { type: 'lambda'; parameters: string[]; body: Term }
  | { type: 'debug' | 'version'; value: string | number }
  | { type: 'other'; text: string };
