export const FORMATS = ['markdown', 'json'] as const;

/** A flag with no `value` is a switch. */
export const FLAGS = {
  format: { value: FORMATS.join('|'), about: 'An API page (the default), or versioned data' },
  strict: { value: '', about: 'Exit with 1 on warnings too' },
  env: { value: 'name', about: 'The environment, such as production' },
  options: { value: 'json|file', about: "The compiler's options, as JSON or in a JSON file" },
  ignore: { value: 'glob', about: 'Leave out these files or folders; may be repeated' },
  help: { value: '', about: 'Print this help (also -h)' },
  version: { value: '', about: 'Print the version (also -v)' },
};
export type Flag = keyof typeof FLAGS;

const SHARED: Flag[] = ['env', 'options', 'ignore', 'help', 'version'];

export const COMMANDS = {
  expand: {
    about: 'Print the code that the contracts compile to',
    details: 'The environment defaults to NODE_ENV, or else development.',
    flags: SHARED,
    examples: ['src/account.ts', 'src/account.ts --env production', `src --options '{"mode":"observe"}'`],
  },
  check: {
    about: 'List every compile error, and warn of checks that mutate',
    details: 'They are the same in every environment and with any options.',
    flags: ['strict', ...SHARED] as Flag[],
    examples: ['src', '"src/**/*.ts" --ignore "*.test.ts" --strict'],
  },
  spec: {
    about: 'Print the contracts as an API page or as data',
    details: 'The environment (default: development) and the options decide the mode of each clause.',
    flags: ['format', ...SHARED] as Flag[],
    examples: ['src > CONTRACTS.md', 'src --format json > contracts.json'],
  },
};
export type Command = keyof typeof COMMANDS;

const ENDING = `A path is a file, a folder or a glob. node_modules and dot folders are skipped.
Exit code: 0 clean, 1 problems found, 2 wrong usage.
`;

function columns(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([name]) => name.length));
  return rows.map(([name, about]) => `  ${name.padEnd(width)}  ${about}`).join('\n');
}

function flagList(flags: Flag[]): string {
  return columns(
    flags.map((flag) => [`--${flag}${FLAGS[flag].value && ` <${FLAGS[flag].value}>`}`, FLAGS[flag].about]),
  );
}

export function helpFor(command: Command | undefined): string {
  if (!command) {
    return [
      'Usage: contract-macro <command> [flags] <path>...',
      `Commands:\n${columns(Object.entries(COMMANDS).map(([name, { about }]) => [name, about]))}`,
      `Flags:\n${flagList(SHARED)}`,
      'For the flags and examples of one command: contract-macro <command> --help',
      ENDING,
    ].join('\n\n');
  }
  const { about, details, flags, examples } = COMMANDS[command];
  return [
    `Usage: contract-macro ${command} [flags] <path>...`,
    `${about}.\n${details}`,
    `Flags:\n${flagList(flags)}`,
    `Examples:\n${examples.map((example) => `  contract-macro ${command} ${example}`).join('\n')}`,
    ENDING,
  ].join('\n\n');
}
