import { types } from 'node:util';
import fc from 'fast-check';
import { state } from '../runtime/state.ts';
import type { ContractViolation } from '../runtime/violation/violation.ts';
import { currentListener, runningListeners, type Listener } from './listen.ts';
import { isOwnEarlyPre, judgeLatePre, type Ownership } from './own-pre.ts';
import type { Target } from './reflection.ts';

/** A generator may be endless. */
const MAX_YIELDS = 1000;

export type Outcome = { status: 'passed' | 'discarded' } | { status: 'failed'; thrown: unknown };

export interface CallEvents {
  onCheckRan(): void;
  /** Work that the call left running has broken a contract. */
  onLateViolation(violation: ContractViolation): void;
}

/** One call of the code under test, and what its contracts said. */
export class Call implements Listener {
  readonly #target: Target;
  readonly #events: CallEvents;
  #phase: 'calling' | 'starting generator' | 'waiting' | 'over' = 'waiting';
  #failure: { thrown: unknown } | undefined;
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
    return { status: this.#isDiscarded ? 'discarded' : 'passed' };
  }

  onViolation(violation: ContractViolation): void {
    this.#events.onCheckRan();
    if (this.#phase === 'over') return this.#events.onLateViolation(violation);
    const ownership = this.#judge(violation);
    if (ownership === 'own if it rejects the call') this.#concludeAfterATick(violation);
    else this.#conclude(violation, ownership === 'own');
    dropOurFrames(violation);
    // In `observe` too: a body that goes on with bad input, or past a broken variant, may never end.
    throw violation;
  }

  onStray(violation: ContractViolation): void {
    this.#failure ??= { thrown: violation };
  }

  onTrace(): void {
    this.#events.onCheckRan();
  }

  async #complete(args: unknown[]): Promise<void> {
    const result = await this.#enter('calling', this.#target.fn, this.#target.self, args);
    if (!types.isGeneratorObject(result)) return;
    // A generator's checks run only as it is consumed.
    let step = (await this.#enter('starting generator', result.next, result, [])) as IteratorResult<unknown>;
    for (let count = 1; !step.done && count < MAX_YIELDS; count++) step = await result.next();
    await result.return(undefined);
  }

  #enter(phase: 'calling' | 'starting generator', fn: Target['fn'], self: unknown, args: unknown[]): unknown {
    const { checksRun } = state;
    this.#phase = phase;
    try {
      const result = callUnderTest(fn, self, args);
      if (types.isPromise(result)) result.catch(() => (this.#hasRejected = true));
      return result;
    } finally {
      this.#phase = 'waiting';
      // The count is global, so it speaks of this call only until the first `await`.
      if (state.checksRun !== checksRun) this.#events.onCheckRan();
    }
  }

  #judge(violation: ContractViolation): Ownership {
    // With a cause, the clause threw an error in `observe`, where `enforce` would have failed the test.
    if (violation.kind !== 'pre' || violation.blame !== 'caller' || 'cause' in violation) return 'other';
    if (this.#phase === 'waiting') return judgeLatePre(violation, this.#target);
    if (this.#phase === 'starting generator' && !types.isGeneratorFunction(this.#target.code)) return 'other';
    return isOwnEarlyPre(violation, this.#target, callUnderTest.name) ? 'own' : 'other';
  }

  #conclude(violation: ContractViolation, isOwnPre: boolean): void {
    if (isOwnPre) this.#isDiscarded = true;
    else this.#failure ??= { thrown: violation };
  }

  /** A throw in the outermost call rejects its promise at once. From any deeper, it takes another tick. */
  #concludeAfterATick(violation: ContractViolation): void {
    void Promise.resolve()
      .then()
      .then(() => this.#conclude(violation, this.#hasRejected));
  }
}

/** Its frame marks where the code under test begins in a stack. */
function callUnderTest(fn: Target['fn'], self: unknown, args: unknown[]): unknown {
  return Reflect.apply(fn, self, args);
}

function dropOurFrames(violation: ContractViolation): void {
  const start = violation.stack?.lastIndexOf(`\n    at ${callUnderTest.name} `) ?? -1;
  if (start > 0) violation.stack = violation.stack!.slice(0, start);
}
