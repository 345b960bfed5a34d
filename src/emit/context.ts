/*
 * Where in the file emission stands. A context is never changed: code that goes deeper makes a copy.
 *
 * It also carries the walk of rewrite.ts. A construct calls `rewrite` and its kin below for the user's code inside it,
 * and so need not import rewrite.ts.
 */
import type * as t from '@babel/types';
import { isPartOfContract } from '../model.ts';
import type { Mode } from '../options.ts';
import type { ViolationKind } from '../runtime/violation/site.ts';
import type { Binding } from '../syntax/scopes.ts';
import * as b from './ast/build.ts';
import { gather } from './ast/gather.ts';
import type { Names } from './ast/names.ts';
import type { FileState, Helper } from './file-state.ts';
import type { Layer } from './layer.ts';

/** How the conditions of one clause, or one `assert`, are reported. */
export interface Reporter {
  kind: ViolationKind;
  mode: Mode;
  name: string;
  flags: string[];
  /** The statement that reports a failure, given the site, the values and the details. */
  report(args: b.Argument[], context: Context): t.Statement;
  /** What to add to the details: variables, or functions that build an expression anew for each check. */
  details?: Record<string, string | (() => t.Expression) | undefined> | undefined;
  /** The variable that holds the iteration or the call, for `trace`. */
  traced?: string | undefined;
}

export interface Rewriter {
  node(node: t.Node, context: Context): t.Node;
  children<T extends t.Node>(node: T, context: Context): T;
  statement(node: t.Statement, context: Context, endsArrow: boolean): t.Statement[];
}

export interface Context {
  file: FileState;
  rewriter: Rewriter;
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
  /** The user declares, around here, a name that the `when` option mentions. */
  whenIsShadowed?: boolean;
}

/** Given a function's own checks, gives all of them in order. */
export type Surround = (own: Layer, context: Context) => Layer[];

/** Every key is there from the start: V8 copies objects of one shape several times faster. */
export function rootContext(file: FileState, rewriter: Rewriter): Context {
  return {
    file,
    rewriter,
    names: file.names.localsFor(file.tree.program),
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

/** The context for the inside of a function, a field's initialiser or a static block. */
export function insideFunction(node: t.Node, outer: Context): Context {
  const { file, reporter } = outer;
  let { standIns } = outer;
  const isShared = isPartOfContract(file, node);
  if (standIns?.has('arguments') && !isShared && node.type !== 'ArrowFunctionExpression') {
    standIns = new Map([...standIns].filter(([key]) => key !== 'arguments' && key !== 'this'));
  }
  // A function in a clause can mention the clause's generated variables, so it must not shadow them.
  const names = isShared || reporter ? outer.names : file.names.localsFor(node);
  return {
    ...outer,
    names,
    standIns,
    onReturn: undefined,
    surround: undefined,
    nested: !!reporter,
    arrows: isShared ? (outer.arrows ?? 0) : 0,
  };
}

/** The context for the inside of an arrow that we generate. */
export function insideArrow(context: Context): Context {
  return { ...context, arrows: (context.arrows ?? 0) + 1 };
}

/** The user's node, with every macro in it expanded. */
export function rewrite(node: t.Node, context: Context): t.Node {
  return context.rewriter.node(node, context);
}

export function rewriteExpression(node: t.Node, context: Context): t.Expression {
  return context.rewriter.node(node, context) as t.Expression;
}

/** A copy of the node, with its children rewritten. */
export function rewriteChildren<T extends t.Node>(node: T, context: Context): T {
  return context.rewriter.children(node, context);
}

/** `endsArrow`: the statement is the `return` that an arrow's expression body stands for. */
export function rewriteStatement(node: t.Statement, context: Context, endsArrow = false): t.Statement[] {
  return context.rewriter.statement(node, context, endsArrow);
}

export function rewriteStatements(statements: t.Statement[], context: Context): t.Statement[] {
  return gather(statements, (node) => rewriteStatement(node, context));
}

/** A call of something that the runtime exports. The file will import it. */
export function callRuntime({ file }: Context, helper: Helper, args: b.Argument[] = []): t.CallExpression {
  return b.call(file.names.helper(helper), args);
}
