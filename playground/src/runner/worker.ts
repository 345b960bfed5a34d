import { TraceMap } from '@jridgewell/trace-mapping';
import * as runtime from '../../../src/runtime/index.ts';
import type { Program } from '../compiler/protocol.ts';
import { describeArguments, describeThrown, describeViolation } from './describe.ts';
import { trackTimers } from './idle.ts';
import { load, muteConsole, takeChannel } from './program.ts';
import type { Log, RunEvent } from './protocol.ts';
import { Recorder } from './recorder.ts';

// One worker runs one program. The page ends it.
self.onmessage = ({ data }: MessageEvent<Program>): void => void run(data, takeChannel());

async function run(program: Program, send: (event: RunEvent) => void): Promise<void> {
  const recorder = new Recorder(send);
  const map = new TraceMap(program.map);
  captureConsole(recorder);
  captureChecks(recorder, map);

  const fail = (error: unknown): void => {
    const failure = describeThrown(error, map);
    recorder.end(failure.type === 'violation' ? 'violated' : 'threw', failure);
  };

  // Rejections are reported in order, so by the time that this one arrives no other can be on its way.
  const lastWord = Symbol('last word');
  let isMainDone = false;
  const endIfIdle = (): void => void (isMainDone && Promise.reject(lastWord));
  const hasTimers = trackTimers(endIfIdle);

  self.addEventListener('unhandledrejection', (event) => {
    event.preventDefault();
    if (event.reason !== lastWord) fail(event.reason);
    else if (!hasTimers()) recorder.end('finished');
  });
  self.addEventListener('error', (event) => {
    event.preventDefault();
    fail(event.error);
  });

  send({ type: 'started' });
  await load(program.code)().catch(fail);
  isMainDone = true;
  endIfIdle();
}

function captureConsole(recorder: Recorder): void {
  const logAs =
    (level: Log['level']) =>
    (...args: unknown[]): void =>
      recorder.message(() => ({ type: 'log', level, text: describeArguments(args) }));
  const [log, warn, error] = [logAs('log'), logAs('warn'), logAs('error')];
  muteConsole();
  Object.assign(console, { log, info: log, debug: log, dir: log, table: log, trace: log, group: log });
  Object.assign(console, { warn, error });
  console.assert = (holds, ...args): void => void (holds || error('Assertion failed', ...args));
}

function captureChecks(recorder: Recorder, map: TraceMap): void {
  runtime.setTraceHandler((event) => recorder.check(event));
  // An enforced violation is shown if nothing catches it. An observed one is shown once, as by default.
  const shown = new Set<string>();
  runtime.setViolationHandler((violation) => {
    recorder.explain(violation);
    const place = `${violation.location.line}:${violation.location.column}`;
    if (violation.mode !== 'observe' || shown.has(place)) return;
    shown.add(place);
    recorder.message(() => describeViolation(violation, map));
  });
}
