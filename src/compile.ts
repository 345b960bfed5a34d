import type * as t from '@babel/types';
import { check } from './check/check.ts';
import { Diagnostics } from './diagnostics.ts';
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
export function analyse(input: Input, { warn = true } = {}): Analysis {
  const tree = new Tree(input.program, input.visitorKeys);
  const source = new Source(tree, input.code, input.file, input.print);
  const [errors, warnings] = [new Diagnostics(source), new Diagnostics(source)];
  const model = read(tree, source, errors);
  check(model, errors, warn ? warnings : undefined);
  return { model, errors, warnings };
}

/** Gives the program's new statements, or nothing if it does not import the macro. */
export function compile(input: Input, options: Options, envName: string): t.Statement[] | undefined {
  const settings = resolveSettings(options, envName, input.file, input.root);
  const when = settings.when === undefined ? undefined : input.parseWhen(settings.when);
  const { model, errors } = analyse(input, { warn: false });
  errors.throwFirst();
  return model.imports.length
    ? emit(model, { settings, when, babelStripsTypes: input.stripsTypes })
    : undefined;
}
