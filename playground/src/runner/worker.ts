import { TraceMap } from '@jridgewell/trace-mapping';
import * as runtime from '../../../src/runtime/index.ts';
import type { Program } from '../compiler/protocol.ts';
import { describeArguments, describeError, describeViolation, SCRIPT } from './describe.ts';
import { trackTimers } from './idle.ts';
import type { Log, RunEvent } from './protocol.ts';
import { Recorder } from './recorder.ts';

// One worker runs one program. The page ends it.
const send: (event: RunEvent) => void = self.postMessage.bind(self);
const recorder = new Recorder(send);

self.onmessage = ({ data }: MessageEvent<Program>): void => {
  // With these a program could flood the page, or vanish without a word.
  Object.assign(self, { postMessage: undefined, close: undefined, onmessage: null });
  void run(data);
};

async function run(program: Program): Promise<void> {
  const map = new TraceMap(program.map);
  captureConsole();
  captureChecks(map);

  const fail = (error: unknown): void => {
    if (error instanceof runtime.ContractViolation) recorder.end('violated', describeViolation(error, map));
    else recorder.end('threw', describeError(error, map));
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
  await execute(program.code).catch(fail);
  isMainDone = true;
  endIfIdle();
}

async function execute(code: string): Promise<void> {
  const body = code.replace(/^#!/, '//');
  const text = `export default async (require, module, exports) => {\n${body}\n};\n//# sourceURL=${SCRIPT}`;
  const url = URL.createObjectURL(new Blob([text], { type: 'text/javascript' }));
  // Given a bare variable, Vite's development server adds its client, which logs into the program's console.
  const { default: main } = await import(/* @vite-ignore */ `${url}`);
  const module = { exports: {} };
  await main(load, module, module.exports);
}

function load(name: string): unknown {
  if (name === 'contract.macro/runtime') return { ...runtime, __esModule: true };
  throw new Error(`Cannot import '${name}': the playground has only contract.macro and its runtime.`);
}

function captureConsole(): void {
  const logAs =
    (level: Log['level']) =>
    (...args: unknown[]): void =>
      recorder.message(() => ({ type: 'log', level, text: describeArguments(args) }));
  const [log, warn, error] = [logAs('log'), logAs('warn'), logAs('error')];
  // The rest would reach the browser's own console, unseen and without a cap.
  for (const name of Object.keys(console)) Object.assign(console, { [name]: (): void => {} });
  Object.assign(console, { log, info: log, debug: log, dir: log, table: log, trace: log, group: log });
  Object.assign(console, { warn, error });
  console.assert = (holds, ...args): void => void (holds || error('Assertion failed', ...args));
}

function captureChecks(map: TraceMap): void {
  runtime.setTraceHandler((event) => recorder.check(event));
  // An enforced violation is shown if nothing catches it. An observed one is shown once, as by default.
  const shown = new Set<string>();
  runtime.setViolationHandler((violation) => {
    const place = `${violation.location.line}:${violation.location.column}`;
    if (violation.mode !== 'observe' || shown.has(place)) return;
    shown.add(place);
    recorder.message(() => describeViolation(violation, map));
  });
}
