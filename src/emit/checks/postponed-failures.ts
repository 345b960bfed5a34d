/*
 * A `try` that the user wrote inside a clause must not hide that clause's violation. So in such a clause a failure is
 * kept in a variable, and comes out where the clause ends.
 *
 *   pre() { try { assert(ok); } catch {} }
 *
 *   let __failure;
 *   __pre: { try { if (!ok) { __failure ??= ["pre | …"]; break __pre; } } catch {} }
 *   if (__failure) __fail(...__failure);
 *
 * A check in a callback cannot `break` out of the clause. It is reported at once, which throws, and the error is kept.
 */
import type * as t from '@babel/types';
import { isFunction } from '../../syntax/nodes.ts';
import * as b from '../ast/build.ts';
import type { Context, Reporter } from '../context.ts';
import type { FileState } from '../file-state.ts';

/** Keeps the arguments of a report, in place of making it. */
type Keep = (failure: t.Expression) => t.Statement[];

export class PostponedFailures {
  /** For the clause's code. Those of its own statements that can jump use `asserting` and `returning`. */
  readonly context: Context;
  readonly #reporter: Reporter;
  /** A `try` is around one of the clause's own checks. */
  readonly #isInTry: boolean;
  /** A `try` or an async callback could swallow what a callback throws. */
  readonly #maySwallow: boolean;
  // The variables, each taken at its first use. A later `return` takes back a returned condition, but not an `assert`.
  #asserted: string | undefined;
  #returned: string | undefined;
  #thrown: string | undefined;

  constructor(clause: t.Function, context: Context) {
    const { tree, touched } = context.file;
    this.#reporter = context.reporter!;
    this.#isInTry = hasCheckInTry(clause, context.file);
    this.#maySwallow = touched.has(clause) && tree.some(clause.body, swallowsErrors);
    this.context = this.#maySwallow ? this.#reporting(context, undefined) : context;
  }

  /** The context for the clause's `assert`s. An observed one throws nothing, and the clause goes on. */
  asserting(leaveClause: () => t.Statement): Context {
    if (!this.#isInTry || this.#reporter.mode === 'observe') return this.context;
    return this.#reporting(this.context, (failure) => [
      b.statement(b.assign((this.#asserted ??= this.#take('__failure')), failure, '??=')),
      leaveClause(),
    ]);
  }

  /** The checks of one `return`, whose verdict replaces that of any earlier one. */
  returning(emitChecks: (context: Context) => t.Statement[]): t.Statement[] {
    if (!this.#isInTry) return emitChecks(this.context);
    // Kept apart until the condition has run: if it throws, the earlier `return` still stands.
    const own = this.#take('__returned');
    const checks = emitChecks(this.#reporting(this.context, (failure) => [b.set(own, failure)]));
    return [
      b.block([b.declare('let', own), ...checks, b.set((this.#returned ??= this.#take('__failure')), own)]),
    ];
  }

  /** For the end of the clause's block, which is reached only if a `finally` has cancelled any `return`. */
  forgetReturned(): t.Statement[] {
    return this.#returned ? [b.set(this.#returned, b.nothing())] : [];
  }

  /** The clause's statements, followed by whatever was postponed in them. */
  around(statements: t.Statement[]): t.Statement[] {
    const kept = [this.#asserted, this.#returned].filter((name) => name !== undefined);
    const reports = kept.map((name) =>
      b.ifThen(name, [this.#reporter.report([b.spread(name)], this.context)]),
    );
    const reported = kept.length ? [b.declare('let', ...kept), ...statements, ...reports] : statements;
    if (!this.#thrown) return reported;
    const throwAgain = b.ifThen(this.#thrown, [b.throws(b.member(this.#thrown, 'error'))]);
    return [b.declare('let', this.#thrown), b.attempt(reported, undefined, [throwAgain])];
  }

  #reporting(context: Context, keep: Keep | undefined): Context {
    const report: Reporter['report'] = (args, place) => {
      const canJump = !place.nested && place.arrows === context.arrows;
      if (canJump && keep) return b.one(keep(b.array(args)));
      const statement = this.#reporter.report(args, place);
      return !canJump && this.#maySwallow ? this.#keepingError(statement) : statement;
    };
    return { ...context, reporter: { ...this.#reporter, report } };
  }

  #keepingError(report: t.Statement): t.Statement {
    const thrown = (this.#thrown ??= this.#take('__escaping'));
    const error = this.#take('__error');
    return b.attempt(
      [report],
      [error, [b.statement(b.assign(thrown, b.record({ error }), '??=')), b.throws(error)]],
    );
  }

  #take(name: string): string {
    return this.context.names.take(name);
  }
}

function hasCheckInTry({ body }: t.Function, { tree, uses }: FileState): boolean {
  const isCheck = (node: t.Node): boolean =>
    (node.type === 'ReturnStatement' && !!node.argument) || uses.get(node)?.type === 'assert';
  return (
    body.type === 'BlockStatement' &&
    tree.someOwn(
      body.body,
      (node) => isCheck(node) && tree.isUnder(node, ({ type }) => type === 'TryStatement'),
    )
  );
}

function swallowsErrors(node: t.Node): boolean {
  return node.type === 'TryStatement' || (isFunction(node) && !!node.async);
}
