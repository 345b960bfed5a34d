import fs from 'node:fs';
import { parseArgs } from 'node:util';
import { type Options, validateOptions } from '../options.ts';
import { didYouMean, nearest } from '../wording.ts';
import { decode } from './decode.ts';
import { type Command, COMMANDS, type Flag, FLAGS, FORMATS } from './help.ts';
import { reasonOf, UsageError } from './problems.ts';

export interface Request {
  action: Command;
  paths: string[];
  ignore: string[];
  env: string | undefined;
  options: Options;
  format: (typeof FORMATS)[number];
  strict: boolean;
}

export type Invocation = Request | { action: 'help'; topic: Command | undefined } | { action: 'version' };

const NAMES = Object.keys(COMMANDS) as Command[];
const CONFIG = Object.fromEntries(
  Object.entries(FLAGS).map(([name, { value }]) => [
    name,
    {
      type: value ? 'string' : 'boolean',
      ...((name === 'help' || name === 'version') && { short: name[0] }),
    } as const,
  ]),
);

/** Throws a `UsageError` or an `OptionError`. */
export function readArguments(args: string[]): Invocation {
  // Not strict, so that the messages are ours and can name the nearest valid word.
  const { tokens, positionals } = parseArgs({ args, options: CONFIG, strict: false, tokens: true });
  const flags = tokens.filter((token) => token.kind === 'option');
  const has = (flag: Flag): boolean => flags.some(({ name }) => name === flag);
  const valuesOf = (flag: Flag): string[] =>
    flags.filter(({ name }) => name === flag).map(({ value }) => value!);

  const asksHelp = positionals[0] === 'help';
  const [word, ...paths] = positionals.slice(Number(asksHelp));
  const command = NAMES.find((name) => name === word);
  for (const flag of flags) checkFlag({ ...flag, written: args[flag.index]! }, command);
  if (word !== undefined && !command)
    throw new UsageError(
      `unknown command \`${word}\`.${didYouMean(word, NAMES)} The commands: ${NAMES.join(', ')}.`,
    );
  if (asksHelp || has('help')) return { action: 'help', topic: command };
  if (has('version')) return { action: 'version' };
  if (!command) throw new UsageError(`name a command: ${NAMES.join(', ')}.`);
  if (!paths.length || paths.includes(''))
    throw new UsageError(`name a file, a folder or a glob, as in \`contract-macro ${command} src\`.`);

  const single = (flag: Flag): string | undefined => {
    const [value, ...others] = new Set(valuesOf(flag));
    if (others.length) throw new UsageError(`\`--${flag}\` is given twice. Keep one.`);
    return value;
  };
  return {
    action: command,
    paths,
    ignore: valuesOf('ignore'),
    env: single('env'),
    options: readOptions(single('options') ?? '{}'),
    format: readFormat(single('format') ?? 'markdown'),
    strict: has('strict'),
  };
}

interface GivenFlag {
  name: string;
  /** The whole argument: `-env`, which parses as three flags. */
  written: string;
  value: string | undefined;
  inlineValue: boolean | undefined;
}

function checkFlag({ name, written, value, inlineValue }: GivenFlag, command: Command | undefined): void {
  const valid = command ? COMMANDS[command].flags : (Object.keys(FLAGS) as Flag[]);
  const flag = valid.find((item) => item === name);
  if (!flag) {
    const owner = NAMES.find((other) => COMMANDS[other].flags.includes(name as Flag));
    if (owner) throw new UsageError(`\`--${name}\` is a flag of \`${owner}\`, not of \`${command}\`.`);
    const word = written.split('=')[0]!;
    throw new UsageError(`unknown flag \`${word}\`. Did you mean \`--${guessFlag(word, valid)}\`?`);
  }
  const expected = FLAGS[flag].value;
  if (!expected && value !== undefined) throw new UsageError(`\`--${flag}\` takes no value.`);
  if (expected && (!value || (!inlineValue && value.startsWith('-'))))
    throw new UsageError(`\`--${flag}\` needs a value: \`--${flag} <${expected}>\`.`);
}

function guessFlag(written: string, valid: Flag[]): string {
  const word = written.replace(/^-+/, '');
  if (valid.includes('format') && FORMATS.some((format) => format === word)) return `format ${word}`;
  if (/^(mode|messages|when|debug|config)$/.test(word)) return 'options';
  if (word === 'exclude') return 'ignore';
  return valid.find((flag) => flag.startsWith(word) || word.startsWith(flag)) ?? nearest(word, valid);
}

function readFormat(word: string): Request['format'] {
  const format = FORMATS.find((name) => name === word);
  if (format) return format;
  const guess = word === 'md' ? 'markdown' : word;
  throw new UsageError(
    `unknown format \`${word}\`.${didYouMean(guess, FORMATS)} The formats: ${FORMATS.join(', ')}.`,
  );
}

function readOptions(value: string): Options {
  const isInline = /^\s*'?[{[]/.test(value);
  let raw: unknown;
  try {
    raw = JSON.parse(isInline ? value : decode(fs.readFileSync(value)));
  } catch (error) {
    const example = `Give JSON, as in '{"mode":"observe"}', or the name of a JSON file.`;
    const reason = error instanceof SyntaxError ? `Not JSON: ${error.message}.` : reasonOf(error);
    throw new UsageError(`\`--options ${value}\`: ${reason} ${example}`);
  }
  return validateOptions(raw);
}
