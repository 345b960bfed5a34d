// Lays out the help from what the commands declare.
import type { Command, Flag } from './command.ts';
import { COMMANDS } from './commands/index.ts';
import { GENERAL_FLAGS, SOURCE_FLAGS } from './flags.ts';

const PATHS = 'A path is a file, a folder or a glob. node_modules and dot folders are skipped.\n';
const EXIT_CODES = 'Exit code: 0 clean, 1 problems found, 2 wrong usage.';
const OPERANDS = { required: ' <path>...', optional: ' [path]...', none: '' };

export function flagsOf(command: Command): Record<string, Flag> {
  return { ...command.flags, ...GENERAL_FLAGS };
}

/** What stands for a flag's value. A switch has none. */
export function placeholderOf({ value, choices }: Flag): string | undefined {
  return value ?? choices?.join('|');
}

export function generalHelp(): string {
  return [
    'Usage: contract-macro <command> [flags] <path>...',
    `Commands:\n${columns(COMMANDS.map(({ name, about }) => [name, about]))}`,
    `Flags:\n${flagList({ ...SOURCE_FLAGS, ...GENERAL_FLAGS })}`,
    'For the flags and examples of one command: contract-macro <command> --help',
    `${PATHS}${EXIT_CODES}\n`,
  ].join('\n\n');
}

export function helpFor(command: Command): string {
  const { name, about, details, paths, examples, exitCodes = EXIT_CODES } = command;
  return [
    `Usage: contract-macro ${name} [flags]${OPERANDS[paths]}`,
    `${about}.\n${details}`,
    `Flags:\n${flagList(flagsOf(command))}`,
    `Examples:\n${examples.map((example) => `  contract-macro ${name} ${example}`).join('\n')}`,
    `${paths === 'none' ? '' : PATHS}${exitCodes}\n`,
  ].join('\n\n');
}

function flagList(flags: Record<string, Flag>): string {
  return columns(
    Object.entries(flags).map(([name, flag]) => {
      const placeholder = placeholderOf(flag);
      return [
        placeholder ? `--${name} <${placeholder}>` : `--${name}`,
        flag.short ? `${flag.about} (also -${flag.short})` : flag.about,
      ];
    }),
  );
}

function columns(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([name]) => name.length));
  return rows.map(([name, about]) => `  ${name.padEnd(width)}  ${about}`).join('\n');
}
