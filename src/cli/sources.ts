// Finds, reads, checks and expands source files for the commands. This is what loads the compiler.
import fs from 'node:fs';
import path from 'node:path';
import { analyse, type Analysis } from '../compile.ts';
import type { Model } from '../model.ts';
import { OptionError, type Options } from '../options.ts';
import { inputOf } from '../hosts/transform/input.ts';
import { nodeEnv } from '../hosts/transform/project.ts';
import { parseScripts, transformForReading } from '../hosts/transform/transform.ts';
import { isDeclaration } from '../hosts/typescript/disk.ts';
import type { Given } from './command.ts';
import { decode } from './decode.ts';
import { findFiles, type Found } from './files.ts';
import { printProblem } from './output.ts';
import { compileProblem, type Problem, problemsOf } from './problems.ts';

export interface Inspection {
  text: string;
  /** One for each script that imports the macro: a component may have two. */
  models: Model[];
  problems: Problem[];
}

/** The files that the paths and `--ignore` give. A path that gives none is reported. */
export function findSources(given: Given): Found {
  const found = findFiles(given.paths, given.values('ignore'));
  found.problems.forEach(printProblem);
  return found;
}

/** Acts on the files that have no error. Reports the others, and gives their names. */
export function eachSoundFile(
  files: string[],
  act: (file: string, inspection: Inspection) => void,
): string[] {
  return files.filter((file) => {
    const inspection = inspect(file);
    const errors = inspection.problems.filter(({ severity }) => severity === 'error');
    try {
      if (!errors.length) act(file, inspection);
    } catch (error) {
      if (error instanceof OptionError) throw error;
      errors.push(...problemsOf(error, file, inspection.text));
    }
    errors.forEach(printProblem);
    return errors.length > 0;
  });
}

/** Gives nothing for a file that does not import the macro. */
export function expandFile(
  file: string,
  text: string,
  { env = nodeEnv(), options }: { env: string | undefined; options: Options },
): string | undefined {
  const source = { filename: path.resolve(file), root: process.cwd(), envName: env, options };
  return transformForReading(text, source);
}

/** Reads and checks a file. What goes wrong is among the problems, and never thrown. */
export function inspect(file: string): Inspection {
  let text = '';
  try {
    text = decode(fs.readFileSync(file));
    const analyses = isDeclaration(file) ? [] : analyseFile(text, path.resolve(file));
    const problems = analyses
      .flatMap(({ errors, warnings }) => [
        ...errors.all.map((error) => compileProblem('error', error)),
        ...warnings.all.map((warning) => compileProblem('warning', warning)),
      ])
      .sort((a, b) => a.at!.line - b.at!.line || a.at!.column - b.at!.column);
    return { text, models: analyses.map(({ model }) => model), problems };
  } catch (error) {
    return {
      text,
      models: [],
      problems: problemsOf(error, file, text),
    };
  }
}

function analyseFile(text: string, filename: string): Analysis[] {
  const place = { filename, root: process.cwd() };
  return parseScripts(text, place)
    .map((ast) => analyse(inputOf(ast, text, place)))
    .filter(({ model, errors }) => model.imports.length || errors.all.length);
}
