// The flags that several commands share.
import fs from 'node:fs';
import { type Options, validateOptions } from '../options.ts';
import type { Flag, Given } from './command.ts';
import { decode } from './decode.ts';
import { reasonOf, UsageError } from './problems.ts';

export const GENERAL_FLAGS: Record<string, Flag> = {
  help: { short: 'h', about: 'Print this help' },
  version: { short: 'v', about: 'Print the version' },
};

export const COMPILER_FLAGS: Record<string, Flag> = {
  env: { value: 'name', about: 'The environment, such as production' },
  options: {
    value: 'json|file',
    about: "The compiler's options, as JSON or in a JSON file",
    mistakenFor: ['mode', 'messages', 'when', 'debug', 'config'],
  },
};

/** For the commands that take source files. */
export const SOURCE_FLAGS: Record<string, Flag> = {
  ...COMPILER_FLAGS,
  ignore: {
    value: 'glob',
    about: 'Leave out these files or folders; may be repeated',
    mistakenFor: ['exclude'],
  },
};

/** Reads `--env` and `--options`. The default of the environment is each command's own. */
export function compilerFlags(given: Given): { env: string | undefined; options: Options } {
  return { env: given.value('env'), options: readOptions(given.value('options') ?? '{}') };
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
