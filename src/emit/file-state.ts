/*
 * What emission knows of a whole file, and the questions that every construct asks of it: which mode applies, and which
 * clauses are on.
 */
import type * as t from '@babel/types';
import { modeKindOf, type ClassContract, type Clause, type Contract } from '../model.ts';
import type { Mode, Settings } from '../options.ts';
import type * as runtime from '../runtime/index.ts';
import type { ViolationKind } from '../runtime/violation/site.ts';
import * as b from './ast/build.ts';
import type { FileNames } from './ast/names.ts';
import { isDead, type FlaggedFile } from './constant-flags.ts';

/** What the output is for. */
export interface Target {
  settings: Settings;
  /** The `when` option, parsed. */
  when: t.Expression | undefined;
  /** Babel's own TypeScript transform runs after us, and not another compiler's. */
  babelStripsTypes: boolean;
}

/** The name of something that the runtime exports. */
export type Helper = keyof typeof runtime;

export interface FileState extends FlaggedFile, Target {
  names: FileNames<Helper>;
  /** The re-entry guard of each contract that needs one. */
  guards: Map<Contract, string>;
  /** More variables to declare at the top level: those in which an `every` notes the item that failed. */
  variables: string[];
  /** The marked classes that are not off. */
  plans: Map<ClassContract, ClassPlan>;
  /** The variables of marked classes, by the statement or arrow body that they are declared before. */
  anchors: Map<t.Node, string[]>;
  /** A `when` test has been written. */
  usesWhen?: boolean;
  /** A top-level function that evaluates `when`, for code in which the user shadows one of its names. */
  whenFunction?: string;
  /** A top-level function that runs its argument untracked, once a check has used it. */
  untrackFunction?: string;
  /** The members that may run while a value for a `doubleCheck` is computed, found on demand. */
  computing?: Set<t.Node>;
  /** What the output imports besides the runtime. */
  otherImports: { from: string; name: string; local: string }[];
  /** With `count`: the description of each clause that was emitted, by its place. */
  counted: Map<string, string>;
  /** How often each name stands in a function, counted on demand. */
  nameCounts: Map<t.Node, Map<string, number>>;
}

/** The variables that a marked class needs beside it. Each evaluation of the class has its own. */
export interface ClassPlan {
  contract: ClassContract;
  /** Holds what `defineClass` gave. */
  variable: string;
  /** Marks the class on demand, for a `when` that may turn true after the class is defined. */
  marker: string | undefined;
  /** Hold the computed keys, which may be evaluated only once. */
  keys: Map<t.Node, string>;
  /** Set if no method can see the object half built: the properties that building it touches. */
  touchesOnly: Set<string> | undefined;
  /** No statement stands where the variables could be declared, so an arrow around the class takes them. */
  isWrapped: boolean;
  /** The variable can be unset: under `when`, or while a decorator uses the class before its static blocks ran. */
  mayBeUnset: boolean;
}

/** A literal `mode` in the contract wins over the options. */
export function modeOf(file: FileState, contract: Contract | undefined, kind: ViolationKind): Mode {
  return contract?.modes[modeKindOf(kind)] ?? file.settings.modes[modeKindOf(kind)];
}

/** The clauses whose kind is not off, and that `contract.debug` or `contract.version` does not empty. */
export function clausesOn(file: FileState, contract: Contract): Clause[] {
  return contract.clauses.filter(
    ({ kind, fn }) => modeOf(file, contract, kind) !== 'off' && !isDead(file, fn.body),
  );
}

/** Declares the variables of the marked classes that `anchor` holds. */
export function withClassVariables(
  file: FileState,
  anchor: t.Node,
  statements: t.Statement[],
): t.Statement[] {
  const names = file.anchors.get(anchor);
  return names ? [b.declare('let', ...names), ...statements] : statements;
}
