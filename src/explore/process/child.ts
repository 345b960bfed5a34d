// The process that runs the user's code. It is told once which copy of the code it has, and then takes one job at a time.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { cacheFolder } from '../../hosts/transform/cache.ts';
import { installHooks } from '../../hosts/node/register/install.ts';
import { relativePath } from '../../paths.ts';
import { scriptOf } from '../report/script.ts';
import { installDate } from '../run/date.ts';
import { Registry } from '../run/registry.ts';
import { type Program, reportStray } from '../run/runner.ts';
import { realNow } from '../run/world.ts';
import { confirm } from '../search/confirm.ts';
import { explore } from '../search/explore.ts';
import { prepare } from '../search/prepare.ts';
import { rootsOf, shapesIn, type Target } from '../shapes/shape.ts';
import { Printer } from '../values/print.ts';
import { largestIn, magnitudeOf } from '../values/value.ts';
import { Arbitraries } from './arbitraries.ts';
import { installGuards } from './guards.ts';
import { useGlobalTimers } from './node-timers.ts';
import type { Answer, Job, JournalEntry, Message, Setup } from './protocol.ts';

const HEARTBEAT = 200;
/** On a busy machine a search gets its time on the processor, but never waits more than this many times as long. */
const MOST_STRETCH = 4;

const { exit } = process;
const { openSync, writeSync } = fs;
const sendToParent = process.send!.bind(process);
const send = (message: Message['contractMacro']): boolean => sendToParent({ contractMacro: message });
const registry = Registry.install();
let freshCopies = 0;

process.on('disconnect', () => exit());
process.on('uncaughtException', reportStray);
process.on('unhandledRejection', reportStray);
setInterval(() => send({ type: 'alive' }), HEARTBEAT);

process.once('message', (setup: Setup) => {
  const arbitraries = start(setup);
  process.on('message', (job: Job) =>
    arbitraries
      .then(
        (loaded) => perform(job, setup, loaded),
        (error): Answer => ({ type: 'bad inputs', reason: firstLineOf(error) }),
      )
      .catch((error): Answer => ({
        type: 'untested',
        reason: `its file failed to load: ${firstLineOf(error)}`,
      }))
      .then(send),
  );
});

function start({ options, envName, sources, allowed, inputsFile }: Setup): Promise<Arbitraries> {
  installHooks({ options, envName, sources });
  // Nobody reads this process's compile warnings, and the loader would write to a file to show each only once.
  delete process.env.CONTRACT_MACRO_RUN;
  for (const method of ['log', 'info', 'debug', 'warn', 'error'] as const) console[method] = () => {};
  installDate();
  useGlobalTimers();
  installGuards(allowed, cacheFolder());
  return Arbitraries.load(inputsFile);
}

async function perform(job: Job, setup: Setup, arbitraries: Arbitraries): Promise<Answer> {
  if (job.type === 'confirm') {
    const program = await programFor(job.target, setup, arbitraries);
    return { type: 'confirmed', bug: await confirm(job.target, program, job.suspect) };
  }
  const { target, obstacle, notes } = prepare(job.target, arbitraries);
  if (obstacle) return { type: 'untested', reason: obstacle };
  const program = await programFor(target, setup, arbitraries);
  if (job.journal) {
    const journal = openJournal(job.journal);
    program.beforeRun = (input) =>
      journal({
        script: scriptOf(target, input, new Printer(new Map(), program.printGiven)),
        magnitude: magnitudeOf(largestIn(input)),
      });
  }
  const exploration = await explore(target, program, { ...job.settings, clock: fairClock() });
  return { type: 'explored', target, notes, exploration };
}

async function programFor(
  target: Target,
  { root, allowed }: Setup,
  arbitraries: Arbitraries,
): Promise<Program> {
  const { file, name } = target;
  const urlOf = (relative: string): string => pathToFileURL(path.resolve(root, relative)).href;
  let exports = await import(urlOf(file));
  // A class that is only imported as a type has not been loaded.
  for (const { form } of shapesIn(rootsOf(target))) {
    if (form?.is !== 'instance') continue;
    const loaded = await import(urlOf(form.file));
    if (form.className === 'default') registry.exposeOne(form.file, 'default', () => loaded.default);
  }
  send({ type: 'loaded' });

  return {
    async load(fresh) {
      if (fresh) {
        delete createRequire(import.meta.url).cache[path.resolve(root, file)];
        exports = await import(`${urlOf(file)}?fresh=${++freshCopies}`);
      }
      if (name === 'default' && !registry.declared(file, name))
        registry.exposeOne(file, name, () => exports.default);
      return registry.declared(file, name);
    },
    needsRealTime: allowed.includes('network') || allowed.includes('spawn'),
    isBusy: () => process.getActiveResourcesInfo().some((resource) => /Req/.test(resource)),
    placeOf: (error) => placeOf(error, root),
    given: (shape, recipe) => arbitraries.make(shape.name!, recipe),
    printGiven: (shape, recipe) => arbitraries.print(shape.name!, recipe),
  };
}

function placeOf({ stack = '' }: Error, root: string): string | undefined {
  const ownFolder = path.dirname(fileURLToPath(import.meta.url)) + path.sep;
  for (const [, place, position] of stack.matchAll(/^\s+at (?:async )?(?:.*? \()?(.*?)(:\d+:\d+)\)?$/gm)) {
    const file = place!.startsWith('file:') ? fileURLToPath(place!) : place!;
    if (path.isAbsolute(file) && !file.startsWith(ownFolder) && !file.includes('node_modules'))
      return relativePath(root, file) + position;
  }
  return undefined;
}

/** Each entry overwrites the last, and ends at a line break. */
function openJournal(file: string): (entry: JournalEntry) => void {
  const descriptor = openSync(file, 'w');
  return (entry) => void writeSync(descriptor, JSON.stringify(entry) + '\n', 0);
}

/** Leaves out the time in which other processes had the processor. */
function fairClock(): () => number {
  const busy = (): number => {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1000 + performance.eventLoopUtilization().idle;
  };
  const [wallStart, busyStart] = [realNow(), busy()];
  return () => {
    const wall = realNow() - wallStart;
    return Math.min(wall, Math.max(busy() - busyStart, wall / MOST_STRETCH));
  };
}

function firstLineOf(error: unknown): string {
  return String(error)
    .replace(/^Error: /, '')
    .split('\n')[0]!;
}
