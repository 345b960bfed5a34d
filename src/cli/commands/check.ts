import type { Command, Given } from '../command.ts';
import { compilerFlags, SOURCE_FLAGS } from '../flags.ts';
import { print, printError, tally } from '../output.ts';
import { formatProblem } from '../problems.ts';

export const check: Command = {
  name: 'check',
  about: 'List every compile error and warning',
  details: 'They are the same in every environment and with any options.',
  paths: 'required',
  flags: { strict: { about: 'Exit with 1 on warnings too' }, ...SOURCE_FLAGS },
  examples: ['src', '"src/**/*.ts" --ignore "*.test.ts" --strict'],
  run,
};

async function run(given: Given): Promise<number> {
  // They change no finding, but wrong ones are refused.
  compilerFlags(given);
  const { findSources, inspect } = await import('../sources.ts');
  const { files, problems: unfound } = findSources(given);

  const counts = { error: unfound.length, warning: 0 };
  for (const file of files) {
    for (const problem of inspect(file).problems) {
      counts[problem.severity]++;
      // What is wrong in the code is this command's result. A file that it cannot read is not.
      (problem.at ? print : printError)(formatProblem(problem));
    }
  }
  print(
    `${tally(files.length, 'file')}: ${tally(counts.error, 'error')}, ${tally(counts.warning, 'warning')}.\n`,
  );
  return counts.error || (given.has('strict') && counts.warning) ? 1 : 0;
}
