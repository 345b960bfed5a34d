// Takes one target from its search to its result, across as many child processes as that needs.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { type Bug, type Result, resultOf, resultOfSearch, untested, type Verdict } from '../report/result.ts';
import type { Settings, Suspect } from '../search/explore.ts';
import type { Target } from '../shapes/shape.ts';
import type { JournalEntry, Setup } from './protocol.ts';
import { type Death, RUNNING_LIMIT, Worker } from './worker.ts';

/** Correct code may well run out of memory on a number as large as this. */
const LARGE = 1000;

/** contract.inputs.ts cannot be used. */
export class InputsError extends Error {}

/** Has a process with the instrumented code and one with the code as written, and keeps them between targets. */
export class Examiner {
  readonly #worker: Worker;
  readonly #confirmer: Worker;
  readonly #usedFiles = new Set<string>();
  readonly #settings: Settings;

  constructor(instrumented: Setup, plain: Setup, settings: Settings) {
    this.#worker = new Worker(instrumented);
    this.#confirmer = new Worker(plain);
    this.#settings = settings;
  }

  async examine(target: Target, line: number): Promise<Result> {
    const place = { name: target.name, file: target.file, line };
    // What one target leaves in its module must not steer the search of the next.
    if (target.hasModuleState && this.#usedFiles.has(target.file)) this.stop();
    this.#usedFiles.add(target.file);
    const answer = await this.#worker.perform({ type: 'explore', target, settings: this.#settings });
    if (answer.type === 'bad inputs') throw new InputsError(answer.reason);
    if (answer.type === 'died') return resultOf(place, await this.#explainDeath(target, answer));
    if (answer.type === 'untested') return resultOf(place, untested(answer.reason));
    const { suspect } = answer.exploration;
    return resultOfSearch(place, answer, suspect && (await this.#confirm(answer.target, suspect)));
  }

  stop(): void {
    this.#worker.stop();
    this.#confirmer.stop();
    this.#usedFiles.clear();
  }

  async #confirm(target: Target, suspect: Suspect): Promise<Bug | undefined> {
    const answer = await this.#confirmer.perform({ type: 'confirm', target, suspect });
    return answer.type === 'confirmed' ? answer.bug : undefined;
  }

  /** The search is repeated, with each input written down before it runs. */
  async #explainDeath(target: Target, { cause, how, wasLoaded }: Death): Promise<Verdict> {
    if (!wasLoaded)
      return untested(
        `its file ${cause === 'hang' ? 'never finished loading' : `ended the process as it loaded (${how})`}`,
      );
    const last = await this.#lastInput(target);
    const script = last?.script;
    if (cause === 'hang')
      return { status: 'slow', reason: `it had not ended after ${RUNNING_LIMIT} seconds`, script };
    if (cause === 'memory' && (last?.magnitude ?? LARGE) >= LARGE)
      return { status: 'slow', reason: 'it ran out of memory', script };
    const message = cause === 'memory' ? 'it ran out of memory' : `it ended the process (${how})`;
    return {
      status: 'failed',
      bug: { kind: 'crash', message, script: script ?? { statements: [], imports: [] } },
    };
  }

  async #lastInput(target: Target): Promise<JournalEntry | undefined> {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'contract-macro-'));
    const journal = path.join(folder, 'journal');
    try {
      const settings = { ...this.#settings, seconds: this.#settings.seconds * 5 };
      const answer = await this.#worker.perform({ type: 'explore', target, settings, journal });
      const [entry] =
        answer.type === 'died' && answer.wasLoaded ? fs.readFileSync(journal, 'utf8').split('\n') : [];
      return entry ? JSON.parse(entry) : undefined;
    } finally {
      fs.rmSync(folder, { recursive: true, force: true });
    }
  }
}
