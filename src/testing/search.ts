// What `checkContract` and `checkClass` share: making calls, and judging the search as a whole.
import * as fc from 'fast-check';
import { ContractViolation } from '../runtime/violation/violation.ts';
import { warn } from '../runtime/warn.ts';
import { Call, type Outcome } from './call.ts';
import { CheckError, showThrown } from './errors.ts';
import { runProperty } from './fast-check.ts';
import { isListening, runningListeners, whileListening } from './listen.ts';
import type { Target } from './target.ts';
import { judgeUnseen } from './uncounted.ts';

/** The parameters of fast-check that apply. `fc.configureGlobal` sets their defaults. */
export interface CheckOptions {
  /** How many inputs (`checkContract`) or sequences of calls (`checkClass`) must pass. The default is 100. */
  numRuns?: number;
  /** Repeats an earlier run. */
  seed?: number;
  /** How many discarded inputs to bear for each one that is accepted. The default is 20. */
  maxSkipsPerRun?: number;
  /** The milliseconds after which an async run fails. */
  timeout?: number;
  /** Reports the first failure as it is, without shrinking it. */
  endOnFailure?: boolean;
}

/** The calls of one run, as text made before each call could mutate its arguments, and as data. */
export interface Story {
  calls: string[];
  counterexample: unknown[];
}

export interface Finding extends Story {
  cause: unknown;
}

const NOT_ITS_OWN_PRE =
  'Input is discarded only where the call that the test makes plainly fails its own `pre`.';

export class Search {
  readonly parameters: CheckOptions & { maxSkipsPerRun: number };
  /** What messages call the code under test. */
  subject: string;
  readonly #called = new Map<string, Target>();
  readonly #calls = new Set<Call>();
  #hasRunCheck = false;
  #wasDeaf = false;
  #late: Finding | undefined;

  constructor(subject: string, options: CheckOptions) {
    this.subject = subject;
    const maxSkipsPerRun = options.maxSkipsPerRun ?? fc.readConfigureGlobal().maxSkipsPerRun ?? 20;
    this.parameters = { ...options, maxSkipsPerRun };
  }

  /** A call under a `name` counts towards the proof that contracts ran. */
  async call(name: string | undefined, target: Target, args: unknown[], story: Story): Promise<Outcome> {
    const call = new Call(target, {
      onCheckRan: () => void (this.#hasRunCheck ||= name !== undefined),
      onLateViolation: (cause: ContractViolation) => void (this.#late ??= { ...story, cause }),
    });
    this.#calls.add(call);
    const outcome = await call.run(args);
    this.#calls.delete(call);
    this.#wasDeaf ||= !isListening();
    if (name !== undefined && outcome.status === 'passed') this.#called.set(name, target);
    return outcome;
  }

  /** Gives the details of the search, and what it found wrong with the smallest input. */
  async run<Input>(
    inputs: fc.Arbitrary<Input>,
    attempt: (input: Input, tell: (story: Story) => void) => Promise<Finding | undefined>,
    overrides: CheckOptions = {},
  ): Promise<{ details: fc.RunDetails<[Input]>; finding: Finding | undefined }> {
    const stories = new Map<Input, Story>();
    const predicate = async (input: Input): Promise<void> => {
      const finding = await attempt(input, (story) => stories.set(input, story));
      if (finding) throw finding.cause;
      stories.delete(input);
    };
    const details = await whileListening(() =>
      runProperty(inputs, predicate, { ...this.parameters, ...overrides }),
    );
    // Those that timed out.
    for (const call of this.#calls) runningListeners.delete(call);
    const story = details.counterexample && stories.get(details.counterexample[0]);
    return { details, finding: story ? { ...story, cause: details.errorInstance } : undefined };
  }

  failure({ calls, cause, counterexample }: Finding, seed: number, when: string): CheckError {
    const lines = [`${this.subject} failed ${when}:`, ...calls.map((call) => '  ' + call), showThrown(cause)];
    if (cause instanceof ContractViolation && cause.kind === 'pre' && calls.length)
      lines.push(NOT_ITS_OWN_PRE);
    return new CheckError('counterexample', lines.join('\n'), seed, { cause, counterexample });
  }

  tooManyDiscards(name: string, discarded: number, accepted: number, seed: number): CheckError {
    const message =
      `The precondition of ${name} discarded ${discarded} of ${discarded + accepted} inputs, so little was tested.\n` +
      'Use arbitraries that meet it more often, or raise the option maxSkipsPerRun.';
    return new CheckError('too-many-discards', message, seed);
  }

  /** Throws if a search that found nothing could not have. */
  requireSound<Input>({ seed, failed, numRuns }: fc.RunDetails<Input>): void {
    if (this.#late)
      throw this.failure(this.#late, seed, 'in work that was still running after this had returned');
    if (this.#wasDeaf) {
      const message = `setViolationHandler was called while ${this.subject} was being checked, which hides violations from the test.`;
      throw new CheckError('incomplete', message, seed);
    }
    if (failed || numRuns === 0)
      throw new CheckError('incomplete', `No run of ${this.subject} was completed.`, seed);
    if (this.#hasRunCheck) return;
    const verdict = judgeUnseen([...this.#called.values()]);
    if (verdict === 'none ran') throw new CheckError('no-contract-ran', noContractRan(this.subject), seed);
    if (verdict === 'not reached')
      warn(`no input of ${this.subject} reached a check in the code that it calls.`);
    if (verdict === 'uncounted')
      warn(
        `there is no telling whether a contract ran in ${this.subject}. Compile it with the option count.`,
      );
  }
}

function noContractRan(subject: string): string {
  return [
    `No contract ran in ${subject}, so this test would prove nothing.`,
    '  If it has contracts: see that its file is compiled, and that checks are on (the options mode and when).',
    '  If it only calls code that has: pass that function itself, or give this one a contract or an assert.',
    '  If that code was built apart from the tests: build it with the option count.',
  ].join('\n');
}
