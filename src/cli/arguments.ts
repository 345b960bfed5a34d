// Reads a command line against what the commands declare.
import { parseArgs } from 'node:util';
import { distance } from 'fastest-levenshtein';
import { didYouMean, nearest } from '../wording.ts';
import { type Command, type Flag, Given } from './command.ts';
import { COMMANDS } from './commands/index.ts';
import { GENERAL_FLAGS } from './flags.ts';
import { flagsOf, placeholderOf } from './help.ts';
import { UsageError } from './problems.ts';

export type Invocation =
  | { action: 'run'; command: Command; given: Given }
  | { action: 'help'; topic: Command | undefined }
  | { action: 'version' };

type Flags = Record<string, Flag>;

interface WrittenFlag {
  name: string;
  /** The whole argument: `-env`, which parses as three flags. */
  written: string;
  value: string | undefined;
  inlineValue: boolean | undefined;
}

const NAMES = COMMANDS.map(({ name }) => name);
const ALL_FLAGS: Flags = Object.assign({}, ...COMMANDS.map(({ flags }) => flags), GENERAL_FLAGS);

/** Throws a `UsageError`. */
export function readArguments(args: string[]): Invocation {
  const { own, others } = setApart(args);
  const { flags, positionals } = split(own);
  const asksHelp = positionals[0] === 'help';
  const [word, ...paths] = positionals.slice(Number(asksHelp));
  const command = COMMANDS.find(({ name }) => name === word);
  for (const flag of flags) checkFlag(flag, command);
  if (word !== undefined && !command)
    throw new UsageError(
      `unknown command \`${word}\`.${didYouMean(word, NAMES)} The commands: ${NAMES.join(', ')}.`,
    );

  const given = new Given(paths, flags, others);
  if (asksHelp || given.has('help')) return { action: 'help', topic: command };
  if (given.has('version')) return { action: 'version' };
  if (!command) throw new UsageError(`name a command: ${NAMES.join(', ')}.`);
  checkPaths(paths, command);
  return { action: 'run', command, given };
}

/** Takes out what a command hands on to another tool. A near miss of one of its own flags stays, to be refused. */
function setApart(args: string[]): { own: string[]; others: string[] } {
  const [word] = split(args).positionals;
  const command = COMMANDS.find(({ name }) => name === word);
  if (command?.paths !== 'none') return { own: args, others: [] };
  const [own, others] = [[command.name], []] as [string[], string[]];
  const written = args.toSpliced(args.indexOf(command.name), 1);
  const rest = command.respell?.(written) ?? written;
  for (let arg = rest.shift(); arg !== undefined; arg = rest.shift()) {
    const flag = meantFlag(arg, flagsOf(command));
    (flag ? own : others).push(arg);
    if (flag && placeholderOf(flag) && !arg.includes('=')) own.push(...rest.splice(0, 1));
  }
  return { own, others };
}

function meantFlag(arg: string, flags: Flags): Flag | undefined {
  const word = /^--?([^=]+)/.exec(arg)?.[1] ?? '';
  const isMeant = ([name, { short, mistakenFor }]: [string, Flag]): boolean =>
    word === short || !!mistakenFor?.includes(word) || (word.length > 2 && distance(word, name) <= 2);
  return Object.entries(flags).find(isMeant)?.[1];
}

/** Flags may come before the command, so a name takes a value in every command that has it, or in none. */
function split(args: string[]): { flags: WrittenFlag[]; positionals: string[] } {
  const options = Object.fromEntries(
    Object.entries(ALL_FLAGS).map(([name, flag]) => [
      name,
      { type: placeholderOf(flag) ? 'string' : 'boolean', ...(flag.short && { short: flag.short }) } as const,
    ]),
  );
  // Not strict, so that the messages are ours and can name the nearest valid word.
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const flags = tokens
    .filter((token) => token.kind === 'option')
    .map((token) => ({ ...token, written: args[token.index]! }));
  return { flags, positionals };
}

function checkPaths(paths: string[], { name, paths: need, examples }: Command): void {
  if ((need === 'required' && !paths.length) || paths.includes(''))
    throw new UsageError(`name a file, a folder or a glob, as in \`contract-macro ${name} ${examples[0]}\`.`);
}

function checkFlag({ name, written, value, inlineValue }: WrittenFlag, command: Command | undefined): void {
  const valid = command ? flagsOf(command) : ALL_FLAGS;
  if (!Object.hasOwn(valid, name)) {
    const owner = COMMANDS.find(({ flags }) => Object.hasOwn(flags, name));
    if (owner)
      throw new UsageError(`\`--${name}\` is a flag of \`${owner.name}\`, not of \`${command!.name}\`.`);
    const word = written.split('=')[0]!;
    throw new UsageError(`unknown flag \`${word}\`. Did you mean \`--${guessFlag(word, valid)}\`?`);
  }
  const expected = placeholderOf(valid[name]!);
  if (!expected && value !== undefined) throw new UsageError(`\`--${name}\` takes no value.`);
  if (expected && (!value || (!inlineValue && /^-(?!\d)/.test(value))))
    throw new UsageError(`\`--${name}\` needs a value: \`--${name} <${expected}>\`.`);
}

function guessFlag(written: string, valid: Flags): string {
  const word = written.replace(/^-+/, '');
  for (const [name, { choices, mistakenFor }] of Object.entries(valid)) {
    if (choices?.includes(word)) return `${name} ${word}`;
    if (mistakenFor?.includes(word)) return name;
  }
  const names = Object.keys(valid);
  return names.find((name) => name.startsWith(word) || word.startsWith(name)) ?? nearest(word, names);
}
