// What instrumented code calls. Each probe gives back the value that the code would have had without it.
import type { FunctionInfo, Table } from '../instrument/table.ts';
import type { Recorder } from './recorder.ts';
import { distance, FAR, Site } from './site.ts';

type Methods = Record<string, (...args: unknown[]) => unknown>;

export class Probes {
  readonly table: Table;
  readonly sites: Site[];
  readonly #functions: FunctionInfo[];
  readonly #recorder: Recorder;
  /** The last search that each function was entered in. */
  readonly #entered: number[];

  constructor(table: Table, recorder: Recorder) {
    this.table = table;
    this.#recorder = recorder;
    this.#functions = table.functions;
    this.#entered = table.functions.map(() => -1);
    this.sites = table.sites.map((info) => new Site(info, info.clause && table.functions[info.clause.host]));
  }

  #visit(index: number): Site {
    return this.#recorder.visit(this.sites[index]!);
  }

  tick(): void {
    this.#recorder.spend(1);
  }

  cycle(index: number): void {
    this.#visit(index).trues++;
    this.#recorder.spend(1);
  }

  allocate<T>(size: T): T {
    const length =
      typeof size === 'object' && size ? Object.getOwnPropertyDescriptor(size, 'length')?.value : size;
    if (typeof length === 'number' && length > 0 && length < Infinity) this.#recorder.spend(length / 2);
    return size;
  }

  /** The body of a function begins. */
  enter(index: number): void {
    const recorder = this.#recorder;
    const fn = this.#functions[index]!;
    if (this.#entered[index] !== recorder.search) {
      this.#entered[index] = recorder.search;
      recorder.learnConstants(this.table, fn.owner);
    }
    recorder.call?.enter(fn);
    recorder.spend(1);
  }

  /** The `body` of a block begins, in a function that had begun before. */
  resume(index: number): void {
    this.#recorder.call?.resume(this.#functions[index]!);
  }

  /** A condition is about to be evaluated. */
  open(index: number): number {
    const site = this.#visit(index);
    if (site.info.clause) this.#recorder.open(site);
    return index;
  }

  check<T>(index: number, condition: T): T {
    const site = this.sites[index]!;
    if (this.branch(index, condition)) this.#recorder.call?.pass(site);
    else this.#recorder.miss(site);
    return condition;
  }

  branch<T>(index: number, condition: T): T {
    const site = this.#visit(index);
    if (condition) site.trues++;
    else site.falses++;
    return condition;
  }

  raise<T>(index: number, error: T): T {
    this.#recorder.raised.push([error, this.sites[index]!.info.owner]);
    return error;
  }

  switchOn<T>(index: number, subject: T): T {
    return (this.sites[index]!.left = subject);
  }

  switchCase<T>(subject: number, index: number, label: T): T {
    this.compare(index, this.sites[subject]!.left as number, label as number);
    return label;
  }

  // The operands are of any type. `number` is only what lets TypeScript accept every operator.
  compare(index: number, left: number, right: number): boolean {
    const site = this.#visit(index);
    const { operator } = site.info;
    const outcome = evaluate(operator!, left, right);
    if (operator === 'in') site.record(outcome, right, left, outcome ? 0 : FAR);
    else site.record(outcome, left, right, distance(left, right));
    this.#recorder.last = site;
    return outcome;
  }

  /** The site's left side is what is searched, and its right side what is looked for. */
  lookUp(index: number, receiver: Methods, first: unknown, second: unknown): unknown {
    const method = this.sites[index]!.info.operator!;
    const hasTwo = method === 'hasOwn';
    const result = hasTwo ? receiver[method]!(first, second) : receiver[method]!(first);
    const isFound = method.endsWith('Of')
      ? result !== -1
      : method === 'get'
        ? result !== undefined
        : !!result;
    const site = this.#visit(index);
    site.record(isFound, hasTwo ? first : receiver, hasTwo ? second : first, isFound ? 0 : FAR);
    this.#recorder.last = site;
    return result;
  }
}

function evaluate(operator: string, left: number, right: number): boolean {
  switch (operator) {
    case '<':
      return left < right;
    case '<=':
      return left <= right;
    case '>':
      return left > right;
    case '>=':
      return left >= right;
    case '!==':
      return left !== right;
    case '==':
      return left == right;
    case '!=':
      return left != right;
    case 'in':
      return left in (right as unknown as object);
    default:
      return left === right;
  }
}
