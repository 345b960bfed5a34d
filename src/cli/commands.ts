import path from 'node:path';
import { OptionError, resolveSettings } from '../options.ts';
import { entriesOf } from '../spec/entries.ts';
import { inertLines } from '../spec/escape.ts';
import { type Spec, VERSION } from '../spec/format.ts';
import { markdownOf } from '../spec/markdown.ts';
import { inert } from '../wording.ts';
import { transformComponent } from '../hosts/frameworks/component.ts';
import { SCRIPT_FILE } from '../hosts/transform/parse.ts';
import { nodeEnv, transform } from '../hosts/transform/transform.ts';
import type { Request } from './arguments.ts';
import { findFiles, type Found, relative } from './files.ts';
import { inspect, type Inspection } from './inspect.ts';
import { print, printError, printProblem } from './output.ts';
import { formatProblem, problemOf } from './problems.ts';

/** Tells whether all went well, as each command does. */
export function execute(request: Request): boolean {
  const found = findFiles(request.paths, request.ignore);
  found.problems.forEach(printProblem);
  return { check, expand, spec }[request.action](found, request) && !found.problems.length;
}

function check({ files, problems: unfound }: Found, { strict }: Request): boolean {
  const counts = { error: unfound.length, warning: 0 };
  for (const file of files) {
    for (const problem of inspect(file).problems) {
      counts[problem.severity]++;
      // What is wrong in the code is this command's result. A file that it cannot read is not.
      (problem.at ? print : printError)(formatProblem(problem));
    }
  }
  const tally = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
  print(
    `${tally(files.length, 'file')}: ${tally(counts.error, 'error')}, ${tally(counts.warning, 'warning')}.\n`,
  );
  return !counts.error && !(strict && counts.warning);
}

function expand({ files }: Found, { paths, options, env = nodeEnv() }: Request): boolean {
  const isAlone = paths.length === 1 && files[0] === relative(paths[0]!);
  let printed = 0;
  const failed = eachSoundFile(files, (file, { text }) => {
    const isScript = SCRIPT_FILE.test(file);
    const source = { filename: path.resolve(file), root: process.cwd(), envName: env, options };
    const code = (isScript ? transform : transformComponent)(text, source)?.code.replace(/\n?$/, '\n');
    if (isAlone) print(code ?? text);
    else if (code !== undefined) print(`${printed++ ? '\n' : ''}// ${inert(file)}\n${code}`);
  });
  if (files.length && !isAlone && !printed && !failed.length)
    printError('contract-macro: no file imports contract.macro.\n');
  return !failed.length;
}

// Not NODE_ENV: a spec that is stored and compared must not depend on the shell that made it.
function spec({ files, problems }: Found, { format, options, env = 'development' }: Request): boolean {
  const result: Spec = { version: VERSION, env, files: [], skipped: [] };
  const failed = eachSoundFile(files, (file, { models }) => {
    const contracts = models.flatMap((model) =>
      entriesOf(model, resolveSettings(options, env, file, process.cwd())),
    );
    if (contracts.length) result.files.push({ file, contracts });
  });
  result.skipped = [...problems.map(({ file }) => file), ...failed].sort();
  // The escapes of `inert` are also JSON's.
  print(format === 'json' ? inertLines(JSON.stringify(result, null, 2)) + '\n' : markdownOf(result));
  return !failed.length;
}

/** Acts on the files that have no error. Reports the others, and gives their names. */
function eachSoundFile(files: string[], act: (file: string, inspection: Inspection) => void): string[] {
  return files.filter((file) => {
    const inspection = inspect(file);
    const errors = inspection.problems.filter(({ severity }) => severity === 'error');
    try {
      if (!errors.length) act(file, inspection);
    } catch (error) {
      if (error instanceof OptionError) throw error;
      errors.push(problemOf(error, file));
    }
    errors.forEach(printProblem);
    return errors.length > 0;
  });
}
