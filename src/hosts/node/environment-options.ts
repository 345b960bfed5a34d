/* Options for the doors that are opened by a flag of the runtime, where there is no call to pass them to. */

import { readFileSync } from 'node:fs';
import { OptionError, type Options, validateOptions } from '../../options.ts';
import { withoutBom } from '../transform/project.ts';

const VARIABLE = 'CONTRACT_MACRO_OPTIONS';

/** The variable holds JSON, or the name of a JSON file, as the command's `--options` does. */
export function environmentOptions(): Options {
  const value = process.env[VARIABLE];
  return value?.trim() ? validateOptions(read(value)) : {};
}

function read(value: string): unknown {
  try {
    return JSON.parse(/^\s*[{[]/.test(value) ? value : withoutBom(readFileSync(value, 'utf8')));
  } catch (error) {
    throw new OptionError(
      `${VARIABLE} must be JSON, such as {"mode":"observe"}, or the name of a JSON file: ${(error as Error).message}`,
    );
  }
}
