import { batch, computed, signal } from '@preact/signals';
import { request } from '../compiler/client.ts';
import type { Program } from '../compiler/protocol.ts';
import { TIME_LIMIT_SECONDS } from '../runner/protocol.ts';
import type { Check, Message, Outcome, RunEvent } from '../runner/protocol.ts';
import RunWorker from '../runner/worker.ts?worker&inline';
import type { Work } from '../work.ts';
import { work } from './session.ts';

export type RunStatus = Outcome | 'starting' | 'running' | 'stopped' | 'timed-out' | 'not-compiled';

export interface Run {
  work: Work;
  status: RunStatus;
  messages: Message[];
  checks: Check[];
  cut: { messages?: true; checks?: true };
  /** Known only if the program ended by itself. */
  checkCount?: number;
}

const REDRAW_DELAY = 50;

export const run = signal<Run | undefined>(undefined);
export const isRunning = computed(() => run.value?.status === 'starting' || run.value?.status === 'running');

/** A run of other code, or under other options, says nothing about what is in the editor. */
export const isRunCurrent = computed(() => {
  const [ran, now] = [run.value?.work, work.value];
  return (
    ran?.source === now.source &&
    ran.environment === now.environment &&
    JSON.stringify(ran.options) === JSON.stringify(now.options)
  );
});

export const selectedIndex = signal<number | undefined>(undefined);
export const selectedCheck = computed(() => run.value?.checks[selectedIndex.value ?? -1]);

/** Ends the run in progress, if there is one. */
let finish: ((status: RunStatus) => void) | undefined;

export function stopRun(): void {
  finish?.('stopped');
}

export function clearRun(): void {
  stopRun();
  run.value = undefined;
}

export async function startRun(): Promise<void> {
  stopRun();
  const record: Run = { work: work.value, status: 'starting', messages: [], checks: [], cut: {} };
  const cleanUps: (() => void)[] = [];
  const end = (status: RunStatus): void => {
    finish = undefined;
    cleanUps.forEach((cleanUp) => cleanUp());
    record.status = status;
    batch(() => {
      publish(record);
      selectedIndex.value ??= mostTelling(record);
    });
  };
  finish = end;
  selectedIndex.value = undefined;
  publish(record);

  const reply = await request('prepare', record.work, () => finish === end);
  if (!reply || finish !== end) return;
  if ('problems' in reply) end('not-compiled');
  else cleanUps.push(execute(reply.product, record, end));
}

/** Fills in the record as the worker reports. Gives the function that ends the worker. */
function execute(program: Program, record: Run, end: (status: RunStatus) => void): () => void {
  const worker = new RunWorker();
  const redraw = setInterval(() => publish(record), REDRAW_DELAY);
  let limit: number | undefined;
  worker.onmessage = ({ data: event }: MessageEvent<RunEvent>): void => {
    if (event.type === 'message') record.messages.push(event.message);
    else if (event.type === 'check') record.checks.push(event.check);
    else if (event.type === 'explained')
      record.checks.push({ ...record.checks.pop()!, values: event.values });
    else if (event.type === 'cut') record.cut[event.what] = true;
    else if (event.type === 'started') {
      record.status = 'running';
      limit = window.setTimeout(() => end('timed-out'), TIME_LIMIT_SECONDS * 1000);
    } else {
      record.checkCount = event.checkCount;
      end(event.outcome);
    }
  };
  worker.onerror = (): void => {
    record.messages.push({ type: 'uncaught', text: 'Error: the browser could not run the program.' });
    end('threw');
  };
  worker.postMessage(program);
  return () => {
    worker.onmessage = worker.onerror = null;
    worker.terminate();
    clearInterval(redraw);
    clearTimeout(limit);
  };
}

let published = '';

function publish(record: Run): void {
  const { status, messages, checks, cut } = record;
  const summary = JSON.stringify([status, messages.length, checks.length, cut]);
  if (summary === published) return;
  published = summary;
  run.value = { ...record, messages: [...messages], checks: [...checks], cut: { ...cut } };
}

/** The violation that ended the run, or else the first check. */
function mostTelling({ status, checks }: Run): number {
  return status === 'violated' ? checks.findLastIndex(({ passed }) => !passed) : 0;
}
