/*
 * All the clauses of one contract, for a function, loop or class to place. This file puts them under what they share:
 * the `when` option, the re-entry guard and the `old` values.
 *
 *   pre: [() => a, () => f(b)]    →    if (!__busy) { __busy = true; try { ⟨a⟩; ⟨f(b)⟩; } … }
 */
import type * as t from '@babel/types';
import { readsResult, type Clause, type ClauseKind, type Contract } from '../../model.ts';
import * as b from '../ast/build.ts';
import { gather } from '../ast/gather.ts';
import { callRuntime, type Context, type Reporter } from '../context.ts';
import { clausesOn, modeOf } from '../file-state.ts';
import { noteEntry } from './count.ts';
import { emitClause, type ClauseOptions } from './inline-clause.ts';
import { findOlds, valueOf, type Old } from './old.ts';
import { canReenter, holdGuard } from './reentry-guard.ts';
import { observed, reportTo, site } from './report.ts';
import { flagsWhenUntracked, untrackedChecks } from './untrack.ts';
import { noteRun, underWhen, whenTests } from './when.ts';

export interface ChecksOptions extends Partial<Pick<Reporter, 'report' | 'traced' | 'flags'>> {
  /** The contract outlives one synchronous run, so whether it is checked is settled once, on entry. */
  suspends?: boolean;
  /** Whoever calls the emitted code has tested `when` and the guard already. */
  ungated?: boolean;
}

export interface RunOptions extends Partial<Pick<Reporter, 'report' | 'details' | 'flags'>> {
  /** The variable that the clauses receive. */
  argument?: string | undefined;
  judge?: ((clause: Clause) => ClauseOptions['judge']) | undefined;
}

/** One emission of a contract's clauses: those that are on, their `old` values, and the tests they stand under. */
export class ContractChecks {
  readonly clauses: Clause[];
  readonly olds: Old[];
  /** The re-entry guard. A class's `doubleCheck` has its own, in the runtime. */
  readonly guard: string | undefined;
  readonly #contract: Contract;
  readonly #context: Context;
  readonly #options: ChecksOptions;
  readonly #reentrant: Set<Clause>;
  /** A local that says whether this call is checked. */
  readonly #checking: string | undefined;

  constructor(contract: Contract, context: Context, options: ChecksOptions = {}) {
    const { file } = context;
    this.#contract = contract;
    this.#options = options;
    this.clauses = clausesOn(file, contract);
    const { olds, standIns } = findOlds(this.clauses, context);
    this.olds = olds;
    this.#context = { ...context, copies: true, onReturn: undefined, standIns };

    this.#reentrant = new Set(
      contract.type === 'class' ? [] : this.clauses.filter((clause) => canReenter(file, clause.fn, contract)),
    );
    if (!file.guards.has(contract) && (this.#reentrant.size || this.#oldsCanReenter()))
      file.guards.set(contract, file.names.take('__busy'));
    this.guard = file.guards.get(contract);
    const hasLaterChecks = this.clauses.some((clause) => clause.kind !== 'pre');
    // A later check needs what was set up on entry, so it must not run if entry was skipped.
    const guardMayChange = this.guard && options.suspends;
    const whenMayChange = file.when && (this.olds.length || contract.type === 'loop');
    const isSettledOnce = hasLaterChecks && (guardMayChange || whenMayChange);
    this.#checking = isSettledOnce && !options.ungated ? context.names.take('__checking') : undefined;
  }

  #oldsCanReenter(): boolean {
    return this.olds.some(({ use }) =>
      canReenter(this.#context.file, use.type === 'unchanged' ? use.call : use.argument, this.#contract),
    );
  }

  of(kind: ClauseKind): Clause[] {
    return this.clauses.filter((clause) => clause.kind === kind);
  }

  get readsResult(): boolean {
    return this.clauses.some((clause) => readsResult(this.#context.file, clause));
  }

  /** Comes before every other statement of the contract. */
  start(): t.Statement[] {
    const context = this.#context;
    if (!this.clauses.length) return [];
    const settled = this.#checking
      ? [
          b.declare('const', [
            this.#checking,
            b.and([...whenTests(context), ...(this.guard ? [b.not(this.guard)] : [])]),
          ]),
        ]
      : [];
    return [...underWhen(context, [...noteRun(context), ...noteEntry(this.clauses, context)]), ...settled];
  }

  /** Puts statements under `when`, and skips them on re-entry. */
  gate(statements: t.Statement[]): t.Statement[] {
    if (this.#options.ungated || !statements.length) return statements;
    // A generator that is checked can still be resumed by one of its own clauses.
    const isFree = this.guard && (!this.#checking || this.#options.suspends) ? [b.not(this.guard)] : [];
    const tests = [...whenTests(this.#context), ...(this.#checking ? [this.#checking] : []), ...isFree];
    return tests.length ? [b.ifThen(b.and(tests), statements)] : statements;
  }

  contextFor(clause: Clause, options: RunOptions = {}): Context {
    const { kind, contract } = clause;
    const reporter: Reporter = {
      kind,
      mode: modeOf(this.#context.file, contract, kind),
      name: contract.name,
      flags: flagsWhenUntracked(options.flags ?? this.#options.flags ?? [], this.#context.file),
      report: options.report ?? this.#options.report ?? reportTo('fail'),
      details: options.details,
      traced: this.#options.traced,
    };
    return { ...this.#context, reporter };
  }

  /** The clauses of one kind, in order. `before` goes under the same tests. */
  run(kind: ClauseKind, options: RunOptions = {}, before: t.Statement[] = []): t.Statement[] {
    const clauses = this.of(kind);
    const hold = (statements: t.Statement[]): t.Statement[] =>
      holdGuard(this.guard!, statements, this.#context);
    // Other calls run while an async clause waits, so there each clause takes the guard for itself.
    const holdsTogether = clauses.every((clause) => !clause.fn.async);
    const statements = gather(clauses, (clause) => {
      const holdsAlone = !holdsTogether && this.#reentrant.has(clause);
      const emitted = emitClause(clause, this.contextFor(clause, options), {
        argument: options.argument,
        judge: options.judge?.(clause),
        hold: holdsAlone ? hold : undefined,
      });
      return this.#unlessOldFailed(clause, emitted);
    });
    const isHeld = holdsTogether && clauses.some((clause) => this.#reentrant.has(clause));
    return this.#place([...before, ...(isHeld ? hold(statements) : statements)]);
  }

  #place(checks: t.Statement[]): t.Statement[] {
    return this.gate(untrackedChecks(checks, this.#context)).map(b.uncounted);
  }

  /** In `observe`, an `old` that threw has been reported, and leaves its clauses nothing to compare with. */
  #unlessOldFailed(clause: Clause, statements: t.Statement[]): t.Statement[] {
    const { file } = this.#context;
    const olds =
      modeOf(file, clause.contract, clause.kind) === 'observe'
        ? this.olds.filter((old) => old.clauses.includes(clause))
        : [];
    return olds.length
      ? [
          b.ifThen(
            b.and(olds.map(({ name }) => b.binary(name, '!==', file.names.helper('noValue')))),
            statements,
          ),
        ]
      : statements;
  }

  /** Warns if `post` is about to read a promise that the contract does not await. */
  expectSettled(result: string): t.Statement[] {
    const clause = this.clauses.find((item) => readsResult(this.#context.file, item));
    if (!clause || (this.#contract.type === 'function' && this.#contract.seesPromise)) return [];
    const place = site(clause.fn.body, this.contextFor(clause), true);
    const isObject = b.binary(b.unary('typeof', result), '===', b.string('object'));
    return [b.ifThen(isObject, [b.statement(callRuntime(this.#context, 'expectSettled', [result, place]))])];
  }

  takeOlds(): t.Statement[] {
    const { declarations, statements } = this.oldsInParts();
    return [...declarations, ...statements];
  }

  /** Takes the `old` values. With `apart`, the declarations can stand in an outer block. */
  oldsInParts(apart = false): { declarations: t.Statement[]; statements: t.Statement[] } {
    if (!this.olds.length) return { declarations: [], statements: [] };
    const { file } = this.#context;
    const taken = this.olds.map((old) => {
      const context = this.contextFor(old.clauses[0]!);
      return { name: old.name, use: old.use, context, value: valueOf(old, context) };
    });
    const isGated = !this.#options.ungated && (this.guard || file.when);
    // Under a test, a closure or a `try`, the variables have to be declared before it.
    const isEnclosed =
      isGated ||
      file.settings.untrack.length > 0 ||
      this.#oldsCanReenter() ||
      taken.some(({ context }) => context.reporter!.mode === 'observe');
    if (!apart && !isEnclosed) {
      return {
        declarations: [],
        statements: taken.map(({ name, use, value }) =>
          b.uncounted(b.at(b.declare('const', [name, value]), use.call)),
        ),
      };
    }
    const statements = taken.flatMap(({ name, use, context, value }) =>
      observed([b.at(b.set(name, value), use.call)], use.call, context, () => [
        b.set(name, file.names.helper('noValue')),
      ]),
    );
    return {
      declarations: [b.declare('let', ...this.olds.map(({ name }) => name))],
      statements: this.#place(
        this.#oldsCanReenter() ? holdGuard(this.guard!, statements, this.#context) : statements,
      ),
    };
  }
}
