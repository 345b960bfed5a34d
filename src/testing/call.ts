// One call of the code under test: makes it, hears what its contracts say, and gives the outcome.
import { types } from 'node:util';
import * as fc from 'fast-check';
import { state } from '../runtime/state.ts';
import type { ContractViolation } from '../runtime/violation/violation.ts';
import { currentListener, runningListeners, type Listener } from './listen.ts';
import { isOwnEarlyPre, judgeLatePre, type Ownership } from './own-pre.ts';
import type { Target } from './target.ts';

/** A generator may be endless. */
const MAX_YIELDS = 1000;

export type Outcome =
  { status: 'passed'; result: unknown } | { status: 'discarded' } | { status: 'failed'; thrown: unknown };

export interface CallEvents {
  onCheckRan(): void;
  /** Work that the call left running has broken a contract. */
  onLateViolation(violation: ContractViolation): void;
}

export class Call implements Listener {
  readonly #target: Target;
  readonly #events: CallEvents;
  #phase: 'calling' | 'starting generator' | 'waiting' | 'over' = 'waiting';
  #failure: { thrown: unknown } | undefined;
  #result: unknown;
  #isDiscarded = false;
  #hasRejected = false;

  constructor(target: Target, events: CallEvents) {
    this.#target = target;
    this.#events = events;
  }

  async run(args: unknown[]): Promise<Outcome> {
    runningListeners.add(this);
    try {
      await currentListener.run(this, () => this.#complete(args));
    } catch (thrown) {
      if (fc.PreconditionFailure.isFailure(thrown)) this.#isDiscarded = true;
      if (!this.#isDiscarded) this.#failure ??= { thrown };
    }
    runningListeners.delete(this);
    this.#phase = 'over';
    if (this.#failure) return { status: 'failed', ...this.#failure };
    return this.#isDiscarded ? { status: 'discarded' } : { status: 'passed', result: this.#result };
  }

  onViolation(violation: ContractViolation): void {
    this.#events.onCheckRan();
    if (this.#phase === 'over') return this.#events.onLateViolation(violation);
    const ownership = this.#judge(violation);
    if (typeof ownership === 'object') void this.#concludeAfter(ownership.ticks, violation);
    else this.#conclude(violation, ownership === 'own');
    dropOurFrames(violation);
    // In `observe` too: a body that goes on with bad input, or past a broken variant, may never end.
    throw violation;
  }

  onStray(violation: ContractViolation): void {
    this.#failure ??= { thrown: violation };
  }

  onCheck(): void {
    this.#events.onCheckRan();
  }

  async #complete(args: unknown[]): Promise<void> {
    const returned = this.#enter('calling', this.#target, args);
    const result = (this.#result = this.#target.creates === 'new' ? returned : await returned);
    if (this.#target.creates || !types.isGeneratorObject(result)) return;
    // A generator's checks run only as it is consumed.
    let step = (await this.#enter(
      'starting generator',
      { fn: result.next, self: result },
      [],
    )) as IteratorResult<unknown>;
    for (let count = 1; !step.done && count < MAX_YIELDS; count++) step = await result.next();
    await result.return(undefined);
  }

  #enter(phase: 'calling' | 'starting generator', target: Target, args: unknown[]): unknown {
    const { checksRun } = state;
    this.#phase = phase;
    try {
      const result = callUnderTest(target, args);
      if (types.isPromise(result)) result.catch(() => (this.#hasRejected = true));
      return result;
    } finally {
      this.#phase = 'waiting';
      // The count of `when` is global, so it speaks of this call only until the first `await`.
      if (state.checksRun !== checksRun) this.#events.onCheckRan();
    }
  }

  #judge(violation: ContractViolation): Ownership {
    // With a cause, the clause threw an error in `observe`, where `enforce` would have failed the test.
    if (violation.kind !== 'pre' || violation.blame !== 'caller' || 'cause' in violation) return 'other';
    if (this.#target.creates === 'as given') return 'other';
    if (this.#phase === 'waiting') return judgeLatePre(violation, this.#target);
    if (this.#phase === 'starting generator' && !isGeneratorFunction(this.#target.fn)) return 'other';
    return isOwnEarlyPre(violation, this.#target, callUnderTest.name) ? 'own' : 'other';
  }

  #conclude(violation: ContractViolation, isOwnPre: boolean): void {
    if (isOwnPre) this.#isDiscarded = true;
    else this.#failure ??= { thrown: violation };
  }

  /** A throw in the outermost call rejects its promise at once. From any deeper, it takes another tick. */
  async #concludeAfter(ticks: number, violation: ContractViolation): Promise<void> {
    // The rejection is heard of one tick after it happens, and this has to come later still.
    for (let tick = 0; tick < ticks + 2; tick++) await undefined;
    this.#conclude(violation, this.#hasRejected);
  }
}

/** Its frame marks where the code under test begins in a stack. */
function callUnderTest({ fn, self, creates }: Target, args: unknown[]): unknown {
  return creates === 'new' ? Reflect.construct(fn, args) : Reflect.apply(fn, self, args);
}

/** By its tag, which a bound function keeps. */
function isGeneratorFunction(fn: Target['fn']): boolean {
  return String(Reflect.get(fn, Symbol.toStringTag)).endsWith('GeneratorFunction');
}

function dropOurFrames(violation: ContractViolation): void {
  const start = violation.stack?.lastIndexOf(`\n    at ${callUnderTest.name} `) ?? -1;
  if (start > 0) violation.stack = violation.stack!.slice(0, start);
}
