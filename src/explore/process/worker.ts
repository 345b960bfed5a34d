// The command's handle on one child process, with the watchdog that ends it if it stops answering.
import { type ChildProcess, fork } from 'node:child_process';
import os from 'node:os';
import { inDist } from '../../hosts/transform/dist.ts';
import type { Answer, Job, Message, Setup } from './protocol.ts';

/** Seconds of silence that the watchdog bears while code is compiled and loaded, and while it runs. */
const LOADING_LIMIT = 60;
export const RUNNING_LIMIT = 5;
const MEGABYTES = 1024;
const CHECKS_PER_SECOND = 4;

const running = new Set<ChildProcess>();

/** A child that is in an endless loop would not notice that the command has gone. */
export async function withoutOrphans<T>(work: () => Promise<T>): Promise<T> {
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  const onExit = (): void => running.forEach((child) => child.kill('SIGKILL'));
  const onSignal = (signal: NodeJS.Signals): never => process.exit(128 + os.constants.signals[signal]);
  process.on('exit', onExit);
  for (const signal of signals) process.on(signal, onSignal);
  try {
    return await work();
  } finally {
    process.off('exit', onExit);
    for (const signal of signals) process.off(signal, onSignal);
  }
}

export interface Death {
  type: 'died';
  cause: 'hang' | 'memory' | 'crash';
  /** `code 1` or `SIGSEGV`. */
  how: string;
  wasLoaded: boolean;
}

export class Worker {
  readonly #setup: Setup;
  #child: ChildProcess | undefined;
  #lastOutput = '';

  constructor(setup: Setup) {
    this.#setup = setup;
  }

  /** After a death, the next job gets a new process. */
  perform<Given extends Job>(job: Given): Promise<Answer<Given['type']> | Death> {
    const child = (this.#child ??= this.#start());
    return new Promise((resolve) => {
      let [wasLoaded, hasHung] = [false, false];
      // Silence is counted in checks and not read from a clock, so a machine that stalls or sleeps kills nothing.
      let silentChecks = 0;
      const watchdog = setInterval(() => {
        hasHung = ++silentChecks > CHECKS_PER_SECOND * (wasLoaded ? RUNNING_LIMIT : LOADING_LIMIT);
        if (hasHung) child.kill('SIGKILL');
      }, 1000 / CHECKS_PER_SECOND);

      const finish = (result: Answer | Death): void => {
        clearInterval(watchdog);
        child.off('message', onMessage).off('close', onClose);
        resolve(result as Answer<Given['type']> | Death);
      };
      const onMessage = (received: Partial<Message> | null): void => {
        const message = received?.contractMacro;
        if (!message) return;
        wasLoaded ||= message.type === 'loaded';
        // A file that awaits for ever while it loads leaves the heart beating.
        if (wasLoaded) silentChecks = 0;
        if (message.type !== 'alive' && message.type !== 'loaded') finish(message);
      };
      const onClose = (code: number | null, signal: string | null): void => {
        const isMemory = /out of memory|allocation failed|invalid (size|array length|table size)/i.test(
          this.#lastOutput,
        );
        const cause = hasHung ? 'hang' : isMemory ? 'memory' : 'crash';
        finish({ type: 'died', cause, how: signal ?? `code ${code}`, wasLoaded });
      };
      child.on('message', onMessage).on('close', onClose).send(job);
    });
  }

  stop(): void {
    this.#child?.kill('SIGKILL');
    this.#child = undefined;
  }

  #start(): ChildProcess {
    const child = fork(inDist('explore-child.mjs'), {
      cwd: this.#setup.root,
      execArgv: [`--max-old-space-size=${MEGABYTES}`],
      // JSON would lose NaN, -0, bigints, and the cycles of recursive shapes.
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    this.#lastOutput = '';
    child.stderr!.on('data', (text) => (this.#lastOutput = (this.#lastOutput + text).slice(-8000)));
    running.add(child);
    child
      .on('error', () => child.kill('SIGKILL'))
      .on('exit', () => {
        running.delete(child);
        if (this.#child === child) this.#child = undefined;
        // A process that the user's code started may keep the pipe open.
        setTimeout(() => child.stderr!.destroy(), 200).unref();
      });
    child.send(this.#setup);
    return child;
  }
}
