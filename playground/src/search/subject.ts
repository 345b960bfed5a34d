// Reads the source for the search: what it will test, and the model of the file without its trial calls.
import type { BabelFile, PluginObj } from '@babel/core';
import { transform } from '@babel/standalone';
import { analyse } from '../../../src/compile.ts';
import { outline } from '../../../src/explore/index.ts';
import { inputOf, type BabelApi } from '../../../src/hosts/babel/file.ts';
import type { Model } from '../../../src/model.ts';
import { SYNTAX } from '../compiler/compile.ts';
import { FILE } from '../compiler/provenance.ts';
import type { Target } from './protocol.ts';
import { blankOut, findTrialCalls, placeForCalls } from './trial-calls.ts';

export interface Subject {
  model: Model;
  targets: Target[];
}

/** Throws if the source does not compile. */
export function readSubject(source: string): Subject {
  const { model, file } = read(source);
  const declarations = outline(model).filter(({ hasContract }) => hasContract);
  const trials = findTrialCalls(
    file.path,
    declarations.map(({ statement }) => statement),
  );
  const targets = declarations.map(({ name, line, statement }) => ({
    name,
    at: { line, column: 0 },
    callsGoAt: placeForCalls(source, file.path.node.body, statement, trials),
  }));
  return { model: read(blankOut(source, trials)).model, targets };
}

function read(source: string): { model: Model; file: BabelFile } {
  let found!: { model: Model; file: BabelFile };
  const reader = (babel: BabelApi): PluginObj => ({
    pre(file): void {
      const { model, errors } = analyse(inputOf(babel, file));
      errors.throwFirst();
      found = { model, file };
    },
    visitor: {},
  });
  transform(source, { filename: FILE, code: false, parserOpts: SYNTAX, plugins: [reader] });
  return found;
}
