import fs from 'node:fs';
import path from 'node:path';
import * as babel from '@babel/core';
import { analyse, type Analysis } from '../compile.ts';
import type { Model } from '../model.ts';
import { inputOf } from '../hosts/babel/file.ts';
import { parseComponent } from '../hosts/frameworks/component.ts';
import { isParseError, NO_CONFIG, parseSource, SCRIPT_FILE } from '../hosts/transform/parse.ts';
import { namesMacro } from '../hosts/transform/transform.ts';
import { decode } from './decode.ts';
import { isDeclaration } from './files.ts';
import { compileProblem, type Problem, problemOf, syntaxProblem } from './problems.ts';

export interface Inspection {
  text: string;
  /** One for each script that imports the macro: a component may have two. */
  models: Model[];
  problems: Problem[];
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
      problems: [isParseError(error) ? syntaxProblem(error, file, text) : problemOf(error, file)],
    };
  }
}

function analyseFile(text: string, filename: string): Analysis[] {
  const asts = SCRIPT_FILE.test(filename)
    ? [parseSource(text, filename)]
    : parseComponent(text, filename).map(({ ast }) => ast);
  const analyses: Analysis[] = [];
  const plugin: babel.PluginObj = {
    pre: (file) => void analyses.push(analyse(inputOf(babel, file))),
    visitor: {},
  };
  for (const ast of asts.filter(namesMacro)) {
    // A script's positions are those in its component, so the whole text serves, and shows in the frames.
    babel.transformFromAstSync(ast, text, {
      ...NO_CONFIG,
      filename,
      plugins: [plugin],
      code: false,
      cloneInputAst: false,
    });
  }
  return analyses;
}
