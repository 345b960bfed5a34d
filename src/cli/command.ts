// What a command declares about itself, and what it is given. The commands are in `commands/`.
import { didYouMean } from '../wording.ts';
import { UsageError } from './problems.ts';

export interface Flag {
  about: string;
  /** What the help calls the value. A flag with neither this nor `choices` is a switch. */
  value?: string;
  choices?: readonly string[];
  /** One letter. */
  short?: string;
  /** Words that people try in its place. */
  mistakenFor?: readonly string[];
}

export interface Command {
  name: string;
  /** One line, with no full stop. */
  about: string;
  details: string;
  /**
   * Whether it takes files, folders and globs. With `required` it is not run without one. A command with `none` runs
   * another tool, and gets all that is not its own flags as `others`.
   */
  paths: 'required' | 'optional' | 'none';
  /** In the order of the help. Every command also has `--help` and `--version`. */
  flags: Record<string, Flag>;
  /** For a command with `none`: spells out what the other tool would read otherwise than we do. */
  respell?(args: string[]): string[];
  /** What follows the command's name, for the help. */
  examples: string[];
  /** The last line of the help, where 0, 1 and 2 do not mean what they usually do. */
  exitCodes?: string;
  /**
   * Gives the exit code, or throws a `UsageError`. It reads its flags, and only then loads the compiler with
   * `await import`: that takes most of a run, and help and wrong usage need none of it.
   */
  run(given: Given): Promise<number>;
}

/** The paths and flags of one call. The flags are known to be the command's, with values where they need one. */
export class Given {
  readonly paths: string[];
  readonly others: string[];
  readonly #flags: { name: string; value: string | undefined }[];

  constructor(paths: string[], flags: { name: string; value: string | undefined }[], others: string[] = []) {
    this.others = others;
    this.paths = paths;
    this.#flags = flags;
  }

  has(flag: string): boolean {
    return this.#flags.some(({ name }) => name === flag);
  }

  /** The values of a flag that may be repeated. */
  values(flag: string): string[] {
    return this.#flags.filter(({ name }) => name === flag).map(({ value }) => value!);
  }

  value(flag: string): string | undefined {
    const [value, ...others] = new Set(this.values(flag));
    if (others.length) throw new UsageError(`\`--${flag}\` is given twice. Keep one.`);
    return value;
  }

  /** The value of a flag with `choices`. The first is the default. */
  choice<Choice extends string>(flag: string, choices: readonly Choice[]): Choice {
    const word = this.value(flag) ?? choices[0]!;
    const choice = choices.find((name) => name === word);
    if (choice) return choice;
    const guess = word === 'md' ? 'markdown' : word;
    throw new UsageError(
      `unknown ${flag} \`${word}\`.${didYouMean(guess, choices)} The ${flag}s: ${choices.join(', ')}.`,
    );
  }
}
