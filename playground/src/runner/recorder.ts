import type { ContractViolation, TraceEvent } from '../../../src/runtime/index.ts';
import { causesOf, describeCheck } from './describe.ts';
import { MAX_CHECKS, MAX_LATE_FAILURES, MAX_MESSAGES } from './protocol.ts';
import type { Message, Outcome, RunEvent } from './protocol.ts';

/**
 * Sends each event at once, since an endless loop would never let a batch go.
 * The caps bound how many there can be, and so how much a run can ask of the page.
 */
export class Recorder {
  #send: (event: RunEvent) => void;
  #messageCount = 0;
  #checkCount = 0;
  #lateFailures = 0;
  #awaitsViolation = false;

  constructor(send: (event: RunEvent) => void) {
    this.#send = send;
  }

  message(describe: () => Message): void {
    this.#messageCount++;
    if (this.#messageCount <= MAX_MESSAGES) this.#send({ type: 'message', message: describe() });
    if (this.#messageCount === MAX_MESSAGES + 1) this.#send({ type: 'cut', what: 'messages' });
  }

  check(event: TraceEvent): void {
    this.#checkCount++;
    if (this.#checkCount === MAX_CHECKS + 1) this.#send({ type: 'cut', what: 'checks' });
    // Past the cap, a failure is still the check that one came to see.
    const isShown =
      this.#checkCount <= MAX_CHECKS || (!event.passed && ++this.#lateFailures <= MAX_LATE_FAILURES);
    if (isShown) this.#send({ type: 'check', check: describeCheck(event, this.#checkCount) });
    this.#awaitsViolation = isShown && !event.passed;
  }

  /** A violation comes straight after its check, unless the program has set a handler of its own. */
  explain(violation: ContractViolation): void {
    if (this.#awaitsViolation) this.#send({ type: 'explained', values: causesOf(violation) });
    this.#awaitsViolation = false;
  }

  /** What ended the run is shown even after a flood. */
  end(outcome: Outcome, message?: Message): void {
    if (message) this.#send({ type: 'message', message });
    this.#send({ type: 'ended', outcome, checkCount: this.#checkCount });
  }
}
