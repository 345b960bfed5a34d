// One run of one input: makes its calls, waits for them, and sorts all that they throw into refusals, errors that the
// target may throw, and bugs.
import { ContractViolation } from '../../runtime/index.ts';
import { type Call, callOf, type Form, type Shape } from '../shapes/shape.ts';
import { Builder, REJECTION, type Workshop } from '../values/build.ts';
import { chosen, type Value } from '../values/value.ts';
import { type Callee, CallInProgress } from './call.ts';
import { consume, type Unfinished, unfinishedIn } from './consume.ts';
import { Exit, type Failure, Forbidden, signatureOf } from './failure.ts';
import { makerOf, stepsOf } from './input.ts';
import { OVER_BUDGET, type Recorder, REFUSED } from './recorder.ts';
import type { Registry } from './registry.ts';
import { nextTask, type World } from './world.ts';

const MOST_LEFT_OVER_TIMERS = 50;
/** A timer takes about as long as this many cycles of a loop. */
const STEPS_PER_TIMER = 50;

type Callable = (...args: unknown[]) => unknown;
type Members = Record<string, Callable> & (new (...args: unknown[]) => Members);

/** What all the runs of one target share. */
export interface Stage {
  registry: Registry;
  recorder: Recorder;
  world: World;
  program: Pick<Workshop, 'given'> & { isBusy?: () => boolean };
  /** The function or the class. */
  subject: unknown;
  /** The target's name, and those of its bases. */
  lineage: Set<string>;
  /** Uninstrumented code does not say what it may throw. So a run of it looks for one signature, and no other. */
  expected: string | undefined;
  /** The target starts work that it does not wait for, so each run has to. */
  leavesWork: boolean;
  waitInRealTime(isDone: () => boolean): Promise<boolean>;
}

export class Run {
  failure: Failure | undefined;
  /** The indexes of the steps whose `pre` refused them. */
  readonly refused: number[] = [];
  /** The members that were called and did not refuse. */
  readonly called: string[] = [];
  /** Those of them that returned. */
  readonly returned: string[] = [];
  /** The errors that the target may throw, and did, each with the member that was called. */
  readonly thrown: { member: string; name: string }[] = [];
  /** The indexes of the steps that threw something other than the failure. */
  readonly threwAt: number[] = [];
  /** By the index of a step: what it gave, if that had to be awaited or read. */
  readonly gave: Unfinished[] = [];
  /** If the failure came after the last call had ended: how many milliseconds after. */
  lateBy: number | undefined;
  slowness: 'steps' | 'stall' | undefined;
  forbidden: string | undefined;
  /** A call began while another was running. */
  overlapped = false;
  /** The code caught the violation, or only observed it. */
  wasSwallowed = true;
  readonly builder: Builder;

  readonly #stage: Stage;
  readonly #pending = new Set<CallInProgress>();
  #self: Members | undefined;
  #steps = 0;
  /** A stray error is not the target's while an argument is being made. */
  #isBuilding = false;
  #isVoid = false;

  constructor(stage: Stage) {
    this.#stage = stage;
    this.builder = new Builder({
      instance: (form, args) => this.#instance(form, args),
      given: (shape: Shape, recipe) => stage.program.given(shape, recipe),
    });
  }

  get isAccepted(): boolean {
    return !this.#isVoid && this.called.length > 0;
  }

  get #isOver(): boolean {
    return this.#isVoid || !!(this.failure || this.slowness || this.forbidden);
  }

  async perform(input: Value): Promise<void> {
    const maker = makerOf(input);
    if (maker) await this.#make(maker);
    for (const step of maker && !this.#self ? [] : stepsOf(input)) {
      if (this.#isOver) break;
      const value = chosen(step);
      const running = this.#step(value, this.#steps++);
      if (running && !callOf(value.shape).overlaps) await this.#waitFor(running);
    }
    if (this.#pending.size || this.#stage.world.hasTimers || this.#stage.leavesWork) await this.#finish();
    if (this.#stage.recorder.steps > this.#stage.recorder.budget) this.slowness = 'steps';
  }

  async #make(maker: Value): Promise<void> {
    const member = maker.shape.form?.is === 'instance' ? (maker.shape.form.factory ?? 'constructor') : '';
    const args = this.#build(member ? maker.parts : [maker]);
    if (!args || !member) return void (this.#self = args?.[0] as Members);
    const { subject } = this.#stage;
    const running = this.#call({ member }, -1, () => {
      const made =
        member === 'constructor' ? new (subject as Members)(...args) : (subject as Members)[member]!(...args);
      if (made instanceof Promise) return made.then((self) => void (this.#self = self));
      this.#self = made as Members;
    });
    if (running) await this.#waitFor(running);
  }

  #step({ shape, parts }: Value, index: number): CallInProgress | undefined {
    const call = callOf(shape);
    const args = this.#build(parts);
    if (!args) return void this.refused.push(index);
    return this.#call(call, index, () => this.#invoke(call, args));
  }

  #invoke({ action, member }: Call, args: unknown[]): unknown {
    const { subject } = this.#stage;
    const self = this.#self!;
    if (action === 'function') return (subject as Callable)(...args);
    if (action === 'wait') return new Promise((resolve) => setTimeout(resolve, args[0] as number));
    if (action === 'get') return self[member];
    if (action === 'set') return void (self[member] = args[0] as Callable);
    return (action === 'static' ? (subject as Members) : self)[member]!(...args);
  }

  /** Gives nothing if a constructor or an arbitrary would not make an argument. */
  #build(parts: readonly Value[]): unknown[] | undefined {
    this.#isBuilding = true;
    try {
      return this.builder.buildAll(parts);
    } catch {
      this.#stage.recorder.noteRefusal();
      return undefined;
    } finally {
      this.#isBuilding = false;
    }
  }

  #instance({ file, className, factory }: Form & { is: 'instance' }, args: unknown[]): unknown {
    const { recorder, registry } = this.#stage;
    const Class = registry.declared(file, className) as Members;
    if (this.#isBuilding) recorder.call = undefined;
    try {
      return factory ? Class[factory]!(...args) : new Class(...args);
    } catch (error) {
      // It is the result of a callback, and the target is already running.
      if (!this.#isBuilding) this.#isVoid = true;
      throw error;
    }
  }

  /** Gives the call if it is still running. */
  #call(callee: Callee, index: number, invoke: () => unknown): CallInProgress | undefined {
    const { member } = callee;
    const call = (this.#stage.recorder.call = new CallInProgress(callee, this.#stage.lineage));
    if (this.#pending.size) this.overlapped = true;
    const end = (): void => {
      this.#pending.delete(call);
      if (call.isRefused) this.refused.push(index);
    };
    const succeed = (): void => {
      this.returned.push(member);
      end();
    };
    const fail = (error: unknown): void => {
      this.#judge(error, call);
      if (error !== this.failure?.error) this.threwAt.push(index);
      if (call.isRefused && member) this.called.splice(this.called.lastIndexOf(member), 1);
      end();
    };
    if (member) this.called.push(member);
    try {
      const result = invoke();
      const kind = unfinishedIn(result);
      if (kind && index >= 0) this.gave[index] = kind;
      const promise = kind && consume(result, kind);
      if (!promise) return void succeed();
      this.#pending.add(call);
      promise.then(succeed, fail);
      return call;
    } catch (error) {
      return void fail(error);
    }
  }

  async #waitFor(call: CallInProgress): Promise<void> {
    const isDone = (): boolean => this.#isOver || !this.#pending.has(call);
    // Most calls need only a few promise jobs, and a task costs far more than these.
    for (let jobs = 0; jobs < 8 && !isDone(); jobs++) await undefined;
    // A method may rightly wait for a later call, as a lock does for its release.
    if (!(await this.#passTimeUntil(isDone)) && !this.#self) this.slowness = 'stall';
  }

  async #finish(): Promise<void> {
    const { world } = this.#stage;
    const isIdle =
      !this.#pending.size || (await this.#passTimeUntil(() => this.#isOver || !this.#pending.size));
    if (!isIdle && !this.#self) this.slowness = 'stall';
    const [hadFailed, end] = [!!this.failure, world.now];
    await nextTask();
    for (let left = MOST_LEFT_OVER_TIMERS; left > 0 && world.hasTimeouts && !this.failure; left--) {
      this.#fireTimer();
      await nextTask();
    }
    if (this.failure && !hadFailed) this.lateBy = world.now - end;
  }

  /** Gives `false` if nothing is left that could make it so. */
  async #passTimeUntil(isDone: () => boolean): Promise<boolean> {
    const { isBusy } = this.#stage.program;
    while (!isDone()) {
      await nextTask();
      if (!isDone() && isBusy?.()) await this.#stage.waitInRealTime(() => !isBusy());
      if (isDone()) break;
      if (this.#stage.world.hasTimers) this.#fireTimer();
      else return this.#stage.waitInRealTime(isDone);
    }
    return true;
  }

  #fireTimer(): void {
    try {
      this.#stage.world.fireNext();
      this.#stage.recorder.spend(STEPS_PER_TIMER);
    } catch (error) {
      this.onError(error);
    }
  }

  /** Sees every violation as it happens, so that a `catch` in the code cannot hide one. */
  onViolation(violation: ContractViolation): void {
    const { recorder, expected } = this.#stage;
    if (this.#isBuilding) throw REFUSED;
    if (expected) return this.#fail(violation);
    if (this.overlapped && violation.kind === 'pre' && recorder.lastClause?.info.clause?.isLate) {
      // There is no telling which of the calls it belongs to.
      this.#isVoid = true;
    } else if (recorder.call?.isRefusedBy(violation)) recorder.refuse();
    // What `old` saw says nothing about one call, if another has run since.
    else if (!(this.overlapped && this.#stage.registry.looksBack(violation))) this.#fail(violation);
  }

  /** For an error that no call of ours threw, or that the code might catch. */
  onError(error: unknown): void {
    if (!this.#isBuilding || error instanceof Forbidden) this.#judge(error, undefined);
  }

  #judge(error: unknown, call: CallInProgress | undefined): void {
    const { recorder, expected, lineage } = this.#stage;
    if (error === OVER_BUDGET) this.slowness = 'steps';
    else if (error instanceof Forbidden) this.forbidden ??= error.message;
    else if (error instanceof ContractViolation) this.wasSwallowed &&= error !== this.failure?.error;
    else if (error === REFUSED || call?.isRefused) return;
    else if (expected || error instanceof Exit) this.#fail(error);
    else if (call?.isInPre) {
      // A validator says no by throwing.
      recorder.noteRefusal();
      call.isRefused = true;
    } else if (error instanceof Error && error.message === REJECTION) return;
    else if (
      call?.mayThrow ||
      this.builder.isAbort(error) ||
      recorder.raised.some(([made, owner]) => made === error && lineage.has(owner))
    )
      this.thrown.push({
        member: call?.member ?? '',
        name: error instanceof Error ? error.name : typeof error,
      });
    else this.#fail(error);
  }

  #fail(error: unknown): void {
    const { recorder, expected } = this.#stage;
    // What the code does after we have stopped it is not its fault.
    if (this.#isOver || (recorder.call?.isRefused && !this.#pending.size) || recorder.steps > recorder.budget)
      return;
    const signature = signatureOf(error);
    if (!expected || signature === expected) this.failure = { error, signature, steps: this.#steps };
  }
}
