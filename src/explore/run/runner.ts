// Runs inputs against one target, in a world that is set up for it and taken down afterwards.
import { setViolationHandler, type ViolationHandler } from '../../runtime/index.ts';
import type { Shape, Target } from '../shapes/shape.ts';
import type { Value } from '../values/value.ts';
import { installDate } from './date.ts';
import { Registry } from './registry.ts';
import { Run, type Stage } from './run.ts';
import { realDelay, realNow, World } from './world.ts';

/** How many calls and cycles one input may take. */
export const BUDGET = 100_000;
/** How long to wait for a promise that depends on something other than a timer, in milliseconds. */
const PATIENCE = 200;
const LONG_PATIENCE = 3000;

/** The code under test, as its host has it: in a child process, or in a browser's worker. */
export interface Program {
  /** Evaluates the target's file, anew if `fresh`, and gives the function or the class. */
  load(fresh: boolean): Promise<unknown>;
  given(shape: Shape, recipe: string): unknown;
  printGiven(shape: Shape, recipe: string): string;
  /** The nearest place in the user's code on an error's stack. */
  placeOf?: (error: Error) => string | undefined;
  /** The code talks to other programs, whose answers would always lose the race against a simulated timeout. */
  needsRealTime?: boolean;
  /** Whether a file is being read, which likewise must end before time may skip ahead. */
  isBusy?: () => boolean;
  /** Is told of each input before it runs. */
  beforeRun?: ((input: Value) => void) | undefined;
}

let active: Runner | undefined;

/** For the host to pass on what only it can see: an unhandled rejection, an exit, a forbidden call. */
export function reportStray(error: unknown): void {
  active?.onStray(error);
}

export class Runner implements Stage {
  readonly registry = Registry.install();
  readonly recorder = this.registry.recorder;
  readonly world = new World();
  readonly target: Target;
  readonly program: Program;
  subject: unknown;
  lineage = new Set<string>();
  /** Seeds `Math.random`. */
  luck = 0;
  expected: string | undefined;
  leavesWork = false;

  #run: Run | undefined;
  #patience = PATIENCE;
  #realWaitsEnd = false;
  #previousHandler: ViolationHandler | undefined;

  constructor(target: Target, program: Program) {
    this.target = target;
    this.program = program;
  }

  /** Loads the target, calls `work`, and puts everything back. */
  async during<T>(work: () => Promise<T>): Promise<T> {
    const restoreDate = installDate();
    try {
      await this.#load(false);
      this.#enter();
      return await work().finally(() => this.#leave());
    } finally {
      restoreDate();
    }
  }

  /** Starts again with none of the state that earlier runs left in the module. */
  async reload(): Promise<void> {
    const { stackTraceLimit } = Error;
    this.#leave();
    await this.#load(true).finally(() => this.#enter());
    Error.stackTraceLimit = stackTraceLimit;
  }

  async run(input: Value, budget = BUDGET): Promise<Run> {
    this.program.beforeRun?.(input);
    const run = (this.#run = new Run(this));
    this.recorder.beginRun(budget);
    this.world.beginRun(this.luck);
    await run.perform(input);
    this.recorder.endRun();
    this.#run = undefined;
    return run;
  }

  onStray(error: unknown): void {
    if (this.#run) this.#run.onError(error);
    else this.leavesWork = true;
  }

  /** Once such a wait has been in vain, there are no more, unless one has ever been of use. */
  async waitInRealTime(isDone: () => boolean): Promise<boolean> {
    const isPatient = this.recorder.budget > BUDGET || this.program.needsRealTime;
    const end = realNow() + (isPatient ? LONG_PATIENCE : this.#patience);
    while (!isDone() && realNow() < end) await realDelay(1);
    this.#realWaitsEnd ||= isDone();
    this.#patience = this.#realWaitsEnd ? PATIENCE : 0;
    return isDone();
  }

  async #load(fresh: boolean): Promise<void> {
    this.subject = await this.program.load(fresh);
    this.lineage = new Set([this.target.name]);
    for (let base = this.subject; typeof base === 'function' && base.name; base = Object.getPrototypeOf(base))
      this.lineage.add(base.name);
  }

  #enter(): void {
    setActive(this);
    this.world.install({ simulatesTime: !this.program.needsRealTime });
    this.#previousHandler = setViolationHandler((violation) => this.#run?.onViolation(violation));
  }

  #leave(): void {
    setActive(undefined);
    this.world.uninstall();
    setViolationHandler(this.#previousHandler);
  }
}

function setActive(runner: Runner | undefined): void {
  active = runner;
}
