// Gives the search of `contract-macro test` a way to compile and load the source, and tells how it goes.
import { TraceMap } from '@jridgewell/trace-mapping';
import { findBugs, type Host } from '../../../src/explore/index.ts';
import type { Options } from '../../../src/options.ts';
import { toProgram } from '../compiler/compile.ts';
import { FILE } from '../compiler/provenance.ts';
import { describeThrown, firstFrame } from '../runner/describe.ts';
import type { Load } from '../runner/program.ts';
import { findingOf } from './finding.ts';
import { SECONDS_PER_TARGET, type SearchEvent, type SearchRequest } from './protocol.ts';
import { readSubject, type Subject } from './subject.ts';

type Send = (event: SearchEvent) => void;

/** Taken now, because the search puts a false clock in its place. */
const now = performance.now.bind(performance);

export async function search({ source, seed, skip }: SearchRequest, load: Load, send: Send): Promise<void> {
  let subject: Subject;
  try {
    subject = readSubject(source);
  } catch {
    // The page already shows the errors, from the compiler's own worker.
    return send({ type: 'not-compiled' });
  }
  send({ type: 'listed', targets: subject.targets });

  const host = new BrowserHost(load, send);
  // The search looks at the clock many times a second, unless the code under test never comes back.
  const clock = (): number => {
    send({ type: 'alive', isLoading: false });
    return now();
  };
  const begin = (name: string): boolean => {
    if (skip.includes(name)) return false;
    send({ type: 'began', name });
    return true;
  };
  const settings = { seconds: SECONDS_PER_TARGET, seed, extreme: false, clock };
  try {
    for await (const result of findBugs(subject.model, host, settings, begin)) {
      send({ type: 'judged', name: result.name, finding: findingOf(result, host.map) });
    }
    send({ type: 'ended' });
  } catch (error) {
    send({ type: 'broke', failure: describeThrown(error, host.map), isLoading: host.isLoading });
  }
}

class BrowserHost implements Host {
  /** Of the program that was loaded last, which is the one that any stack comes from. */
  map = new TraceMap({ version: 3, names: [], sources: [], mappings: '' });
  /** Whether the file's top-level code has begun and not finished. */
  isLoading = false;
  readonly #load: Load;
  readonly #send: Send;

  constructor(load: Load, send: Send) {
    this.#load = load;
    this.#send = send;
  }

  compile(source: string, options: Options): () => Promise<unknown> {
    const program = toProgram(source, 'development', options);
    const map = new TraceMap(program.map);
    const evaluate = this.#load(program.code);
    return async () => {
      this.map = map;
      this.#setLoading(true);
      const exports = await evaluate();
      this.#setLoading(false);
      return exports;
    };
  }

  placeOf(error: Error): string | undefined {
    const place = firstFrame(error.stack, this.map);
    return place && `${FILE}:${place.line}:${place.column + 1}`;
  }

  #setLoading(isLoading: boolean): void {
    this.isLoading = isLoading;
    this.#send({ type: 'alive', isLoading });
  }
}
