// What the present run has done so far, as the probes report it.
import type { Table } from '../instrument/table.ts';
import type { Constant } from '../values/knowledge.ts';
import type { CallInProgress } from './call.ts';
import type { Site } from './site.ts';

/** These end a run early. They are not errors, which are slow to make. */
export const REFUSED = Symbol('the input fails pre');
export const OVER_BUDGET = Symbol('the run takes too many steps');

/** The comparison that decided a refusal. */
export interface Refusal {
  site: Site;
  left: unknown;
  right: unknown;
}

export class Recorder {
  /** Counts the searches and the runs, so that nothing has to be cleared between them. */
  search = 0;
  #run = 0;
  target = '';
  onConstant: (constant: Constant) => void = () => {};

  /** The sites that this run has reached. */
  visited: Site[] = [];
  /** The last comparison that was made. */
  last: Site | undefined;
  /** The last clause that was begun. */
  lastClause: Site | undefined;
  refusal: Refusal | undefined;
  /** What the code threw on purpose, each with the top-level declaration that it was thrown in. */
  raised: [error: unknown, owner: string][] = [];
  call: CallInProgress | undefined;
  /** Calls and cycles of loops, so far and at most. */
  steps = 0;
  budget = Infinity;

  beginSearch(target: string, onConstant: Recorder['onConstant']): void {
    this.search++;
    this.target = target;
    this.onConstant = onConstant;
  }

  learnConstants({ constants }: Table, owner: string): void {
    for (const constant of Object.hasOwn(constants, owner) ? constants[owner]! : [])
      this.onConstant(Array.isArray(constant) ? new RegExp(...constant) : constant);
  }

  beginRun(budget: number): void {
    this.#run++;
    this.visited = [];
    if (this.raised.length) this.raised = [];
    this.last = this.lastClause = this.refusal = this.call = undefined;
    this.steps = 0;
    this.budget = budget;
  }

  endRun(): void {
    this.call = undefined;
    this.budget = Infinity;
  }

  wasVisited(site: Site): boolean {
    return site.run === this.#run;
  }

  visit(site: Site): Site {
    if (site.run !== this.#run) {
      site.reset(this.#run);
      this.visited.push(site);
    }
    return site;
  }

  spend(steps: number): void {
    if ((this.steps += steps) > this.budget) throw OVER_BUDGET;
  }

  open(site: Site): void {
    this.lastClause = site;
    if (site.info.isWhole && this.call?.ownsPre(site)) this.last = undefined;
    this.call?.open(site);
  }

  /** A condition was false. Most inputs end here, and a bare `throw` costs far less than a violation. */
  miss(site: Site): void {
    const { clause, owner } = site.info;
    if (clause?.isFinal && !clause.isLate && owner === this.target && this.call?.ownsPre(site)) this.refuse();
  }

  refuse(): never {
    this.noteRefusal();
    throw REFUSED;
  }

  noteRefusal(): void {
    const { call, last } = this;
    if (call) call.isRefused = true;
    if (last) this.refusal = { site: last, left: last.left, right: last.right };
  }
}
