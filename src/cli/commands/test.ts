import type { Permission } from '../../explore/process/protocol.ts';
import type { Command, Given } from '../command.ts';
import { compilerFlags, SOURCE_FLAGS } from '../flags.ts';
import { UsageError } from '../problems.ts';

const FORMATS = ['text', 'json'] as const;
const PERMISSIONS: Record<string, Permission> = {
  'allow-write': 'write',
  'allow-spawn': 'spawn',
  'allow-net': 'network',
};

export const test: Command = {
  name: 'test',
  about: 'Find inputs that break the contracts, with no test written',
  details:
    'It runs your code on made-up input, in child processes. File writes, child processes and the network are\n' +
    'refused unless you allow them. That guards against accidents, and is no sandbox.',
  paths: 'required',
  flags: {
    time: {
      value: 'seconds',
      about: 'How long to search each function or class (default: 1)',
      mistakenFor: ['timeout'],
    },
    seed: { value: 'number', about: 'Repeat the search of an earlier run' },
    filter: {
      value: 'name',
      about: 'Only the targets whose name has this text, or matches a glob; may be repeated',
    },
    extreme: { about: 'Also try NaN, infinities and huge numbers' },
    save: { about: 'Write each find as a test, beside its source' },
    inputs: { value: 'file', about: 'Your own arbitraries (default: contract.inputs.ts)' },
    format: { choices: FORMATS, about: 'A report to read (the default), or versioned data' },
    jobs: {
      value: 'number',
      about: 'How many processes to use (default: one for each core)',
      mistakenFor: ['workers'],
    },
    'allow-write': { about: 'Let the code write to files', mistakenFor: ['allow-fs', 'allow-fs-write'] },
    'allow-spawn': {
      about: 'Let it start processes and threads',
      mistakenFor: ['allow-child-process', 'allow-run'],
    },
    'allow-net': { about: 'Let it use the network', mistakenFor: ['allow-network'] },
    ...SOURCE_FLAGS,
  },
  examples: ['src', 'src/price.ts --filter discount --time 10 --save', 'src --seed 1 --format json'],
  exitCodes: 'Exit code: 0 nothing found, 1 a bug found or a file that cannot be compiled, 2 wrong usage.',
  run,
};

async function run(given: Given): Promise<number> {
  const { env = 'test', options } = compilerFlags(given);
  const isWhole = Number.isSafeInteger;
  const request = {
    seconds: numberFlag(given, 'time', (n) => n > 0 && n < Infinity, 'a number of seconds above 0') ?? 1,
    seed: numberFlag(given, 'seed', isWhole, 'a whole number') ?? Math.floor(Math.random() * 1e6),
    jobs: numberFlag(given, 'jobs', (n) => isWhole(n) && n > 0, 'a whole number above 0'),
    extreme: given.has('extreme'),
    allowed: Object.entries(PERMISSIONS).flatMap(([flag, permission]) => (given.has(flag) ? permission : [])),
    envName: env,
    options,
  };
  const format = given.choice('format', FORMATS);
  const { runTests } = await import('../test-run.ts');
  return runTests(given, request, format);
}

function numberFlag(
  given: Given,
  flag: string,
  isValid: (n: number) => boolean,
  wanted: string,
): number | undefined {
  const text = given.value(flag);
  if (text === undefined) return undefined;
  const number = Number(flag === 'time' ? text.replace(/s$/, '') : text);
  if (isValid(number)) return number;
  throw new UsageError(`\`--${flag}\` takes ${wanted}, not \`${text}\`.`);
}
