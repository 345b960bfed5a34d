// The one object that instrumented files talk to. It holds what the present run has done so far.
import type { ContractViolation } from '../../runtime/index.ts';
import { GLOBAL, type Table } from '../instrument/table.ts';
import type { Constant } from '../values/knowledge.ts';
import type { CallInProgress } from './call.ts';
import { Probes } from './probes.ts';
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

  readonly #files = new Map<string, Probes>();
  readonly #exposed = new Map<string, Map<string, () => unknown>>();

  /** There is one for the whole process or worker, and it must be there before an instrumented file is loaded. */
  static install(): Recorder {
    return ((globalThis as Record<string, unknown>)[GLOBAL] ??= new Recorder()) as Recorder;
  }

  /** A file that is loaded again keeps its probes. */
  probesFor(table: Table): Probes {
    const known = this.#files.get(table.file);
    const isSame = known && JSON.stringify(known.table) === JSON.stringify(table);
    const probes = isSame ? known : new Probes(table, this);
    this.#files.set(table.file, probes);
    return probes;
  }

  expose(file: string, getters: [string, () => unknown][]): void {
    this.#exposed.set(file, new Map(getters));
  }

  /** For an anonymous default export, which its own file has no way to mention. */
  exposeOne(file: string, name: string, getter: () => unknown): void {
    this.#exposed.get(file)?.set(name, getter);
  }

  declared(file: string, name: string): unknown {
    return this.#exposed.get(file)?.get(name)?.();
  }

  sitesOf(file: string, owner: string): Site[] {
    return this.#files.get(file)?.sites.filter(({ info }) => info.owner === owner) ?? [];
  }

  beginSearch(file: string, target: string, onConstant: Recorder['onConstant']): void {
    this.search++;
    this.target = target;
    this.onConstant = onConstant;
    const probes = this.#files.get(file);
    if (probes) this.learnConstants(probes.table, target);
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

  /** Whether the violated clause compares the state with what it was on entry. */
  looksBack({ location: { file, line } }: ContractViolation): boolean {
    const ranges = this.#files.get(file)?.table.sites.map(({ clause }) => clause?.looksBack) ?? [];
    return ranges.some((range) => range && range[0] <= line && line <= range[1]);
  }
}
