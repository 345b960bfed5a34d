import type * as t from '@babel/types';
import { modeKindOf, type ClassContract, type Clause, type Contract, type Model } from '../model.ts';
import type { Mode, Settings } from '../options.ts';
import type { ViolationKind } from '../runtime/violation/site.ts';
import type { Binding } from '../syntax/scopes.ts';
import * as b from './build.ts';
import type { ClassPlan } from './class-plan.ts';
import { isDead } from './flags.ts';
import type { Layer } from './layers.ts';
import type { FileNames, Helper, Names } from './names.ts';

/** What the output is for. */
export interface Target {
  settings: Settings;
  /** The `when` option, parsed. */
  when: t.Expression | undefined;
  /** Babel's own TypeScript transform runs after us, and not another compiler's. */
  babelStripsTypes: boolean;
}

/** What emission knows and gathers for a whole file. */
export interface FileState extends Model, Target {
  names: FileNames;
  /** The nodes that hold a macro. All others are kept as they are. */
  touched: Set<t.Node>;
  /** The file has a `contract.debug` or a `contract.version`, and so may have dead branches. */
  hasFlags: boolean;
  /** The re-entry guard of each contract that needs one. */
  guards: Map<Contract, string>;
  /** The marked classes that are not off. */
  plans: Map<ClassContract, ClassPlan>;
  /** The variables of marked classes, by the statement or arrow body that they are declared before. */
  anchors: Map<t.Node, string[]>;
  /** A `when` test has been written. */
  usesWhen?: boolean;
  /** A top-level function that evaluates `when`, for code in which the user shadows one of its names. */
  whenFunction?: string;
  /** How often each name stands in a function, counted on demand. */
  nameCounts: Map<t.Node, Map<string, number>>;
}

/** How the conditions of one clause, or one `assert`, are reported. */
export interface Reporter {
  kind: ViolationKind;
  mode: Mode;
  name: string;
  flags: string[];
  /** The statement that reports a failure, given the site, the values and the details. */
  report(args: b.Argument[], context: Context): t.Statement;
  /** Variables to add to the details. */
  details?: Record<string, string | undefined> | undefined;
  /** The variable that holds the iteration or the call, for `trace`. */
  traced?: string | undefined;
}

export interface Context {
  file: FileState;
  names: Names;
  /** Clauses can be emitted several times, so their nodes are copied and never reused. */
  copies?: boolean;
  /** Set inside a clause. */
  reporter?: Reporter | undefined;
  /** The variables that stand for clause parameters, `old` calls, `__result`, `arguments` and `this`. */
  standIns?: ReadonlyMap<Binding | t.Node | 'result' | 'arguments' | 'this', string> | undefined;
  /** What a `return` of the clause itself becomes. */
  onReturn?: ((node: t.ReturnStatement) => t.Statement[]) | undefined;
  /** The code is in a function that the user wrote inside a clause. */
  nested?: boolean;
  /** How many generated arrows, each a stack frame, stand between the code and its function. */
  arrows?: number;
  /** For the block that is a method's only statement: adds what the class asks of the method. */
  surround?: Surround | undefined;
  /** In this class, `super()` must stay at the top level of the constructor. */
  pinsSuper?: boolean;
  whenIsShadowed?: boolean;
}

/** Given a function's own checks, gives all of them in order. */
export type Surround = (own: Layer, context: Context) => Layer[];

export function modeOf(file: FileState, contract: Contract | undefined, kind: ViolationKind): Mode {
  return contract?.modes[modeKindOf(kind)] ?? file.settings.modes[modeKindOf(kind)];
}

/** The clauses whose kind is not off, and that `contract.debug` or `contract.version` does not empty. */
export function clausesOn(file: FileState, contract: Contract): Clause[] {
  return contract.clauses.filter(
    ({ kind, fn }) => modeOf(file, contract, kind) !== 'off' && !isDead(file, fn.body),
  );
}

export function callRuntime({ file }: Context, helper: Helper, args: b.Argument[] = []): t.CallExpression {
  return b.call(file.names.helper(helper), args);
}

export function insideArrow(context: Context): Context {
  return { ...context, arrows: (context.arrows ?? 0) + 1 };
}

/** Every key is there from the start: V8 copies objects of one shape several times faster. */
export function rootContext(file: FileState, names: Names): Context {
  return {
    file,
    names,
    copies: false,
    reporter: undefined,
    standIns: undefined,
    onReturn: undefined,
    nested: false,
    arrows: 0,
    surround: undefined,
    pinsSuper: false,
    whenIsShadowed: false,
  };
}
