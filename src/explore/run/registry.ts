// The global object that instrumented and exposed files announce themselves to, as they load.
import type { ContractViolation } from '../../runtime/index.ts';
import { GLOBAL, type Table } from '../instrument/table.ts';
import type { Constant } from '../values/knowledge.ts';
import { Probes } from './probes.ts';
import { Recorder } from './recorder.ts';
import type { Site } from './site.ts';

export class Registry {
  readonly recorder = new Recorder();
  readonly #files = new Map<string, Probes>();
  readonly #exposed = new Map<string, Map<string, () => unknown>>();

  /** There is one for the whole process or worker, and it must be there before such a file is loaded. */
  static install(): Registry {
    return ((globalThis as Record<string, unknown>)[GLOBAL] ??= new Registry()) as Registry;
  }

  /** A file that is loaded again keeps its probes. */
  probesFor(table: Table): Probes {
    const known = this.#files.get(table.file);
    const isSame = known && JSON.stringify(known.table) === JSON.stringify(table);
    const probes = isSame ? known : new Probes(table, this.recorder);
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

  /** The sites of each base and interface of a class. One that has no probes gives `undefined`. */
  ancestorsOf(Class: unknown, file: string, name: string): (Site[] | undefined)[] {
    const ancestors = this.#interfacesOf(file, name);
    for (let base = baseOf(Class); base; base = baseOf(base)) {
      const home = this.#homeOf(base);
      ancestors.push(home && this.sitesOf(...home), ...(home ? this.#interfacesOf(...home) : []));
    }
    return ancestors;
  }

  /** An interface is known by its name alone, so the class's own file is tried first. */
  #interfacesOf(file: string, name: string): (Site[] | undefined)[] {
    const listed = new Map(Object.entries(this.#files.get(file)?.table.interfaces ?? {})).get(name) ?? [];
    return listed.map((each) =>
      [file, ...this.#files.keys()].map((home) => this.sitesOf(home, each)).find(({ length }) => length),
    );
  }

  #homeOf(value: unknown): [file: string, name: string] | undefined {
    for (const [file, getters] of this.#exposed)
      for (const [name, getter] of getters) if (getter() === value) return [file, name];
    return undefined;
  }

  /** `onConstant` gets the target's constants now, and those of other functions as they are first called. */
  beginSearch(file: string, target: string, onConstant: (constant: Constant) => void): void {
    this.recorder.beginSearch(target, onConstant);
    const probes = this.#files.get(file);
    if (probes) this.recorder.learnConstants(probes.table, target);
  }

  /** Whether the violated clause compares the state with what it was on entry. */
  looksBack({ location: { file, line } }: ContractViolation): boolean {
    const ranges = this.#files.get(file)?.table.sites.map(({ clause }) => clause?.looksBack) ?? [];
    return ranges.some((range) => range && range[0] <= line && line <= range[1]);
  }
}

function baseOf(Class: unknown): unknown {
  const base: unknown = typeof Class === 'function' ? Object.getPrototypeOf(Class) : undefined;
  return base === Function.prototype ? undefined : base;
}
