/* The pipeline: read → check → emit. */

import type * as t from '@babel/types';
import { check } from './check/check.ts';
import { type CompileError, Diagnostics } from './diagnostics.ts';
import { emit } from './emit/emit.ts';
import type { Model } from './model.ts';
import { resolveSettings, type Options } from './options.ts';
import { read } from './read/read.ts';
import { Source } from './syntax/source.ts';
import { Tree } from './syntax/tree.ts';
import type { VisitorKeys } from './syntax/walker.ts';

/** A parsed file, and what the core needs of the Babel that parsed it. */
export interface Input {
  program: t.Program;
  code: string;
  root: string;
  /** Relative to the root. */
  file: string;
  visitorKeys: VisitorKeys;
  /** This run of Babel goes on to remove TypeScript's syntax. */
  stripsTypes: boolean;
  print(node: t.Node): string;
  parseWhen(text: string): t.Expression;
}

export interface Analysis {
  model: Model;
  errors: Diagnostics;
  warnings: Diagnostics;
}

/** Reads and checks a file's contracts, and changes nothing. */
export function analyse(input: Input): Analysis {
  const tree = new Tree(input.program, input.visitorKeys);
  const source = new Source(tree, input.code, input.file, input.print);
  const [errors, warnings] = [new Diagnostics(source), new Diagnostics(source)];
  const model = read(tree, source, errors);
  check(model, errors, warnings);
  return { model, errors, warnings };
}

export interface Compiled {
  /** The program's new statements. Those that held no macro are the very nodes that were parsed. */
  statements: t.Statement[];
  warnings: CompileError[];
}

/**
 * Gives nothing if the file does not import the macro. Throws the file's first error.
 * The parsed nodes stay as they are, but for their comments, so a host can compare the two programs.
 */
export function compile(input: Input, options: Options, envName: string): Compiled | undefined {
  const settings = resolveSettings(options, envName, input.file, input.root);
  const when = settings.when === undefined ? undefined : input.parseWhen(settings.when);
  const { model, errors, warnings } = analyse(input);
  errors.throwFirst();
  if (!model.imports.length) return undefined;
  const statements = emit(model, { settings, when, babelStripsTypes: input.stripsTypes });
  return { statements, warnings: warnings.all };
}
