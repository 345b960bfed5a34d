/*
 * A clause or a `body` is written as a function, and usually expands into the function around it. These are the cases
 * where that would change its meaning, so that it has to stay a function.
 */
import type * as t from '@babel/types';
import { realRunnerOf } from '../../model.ts';
import { callsEval, hoistedNames } from '../ast/hoisting.ts';
import { eachStatement } from '../ast/returns.ts';
import type { FileState } from '../file-state.ts';

/** A directive or a direct `eval` applies to the function that holds it. */
export function dependsOnOwnFunction(file: FileState, fn: t.Function): boolean {
  const { tree, imports } = file;
  const isModule = imports.some((item) => !item.isRequire);
  const directives = fn.body.type === 'BlockStatement' ? (fn.body.directives ?? []) : [];
  return (
    directives.some(({ value }) => !isModule || value.value !== 'use strict') ||
    callsEval(tree, fn) ||
    reusesLabel(file, fn)
  );
}

/** A label cannot stand inside another of the same name, unless a function comes between them. */
function reusesLabel(file: FileState, fn: t.Function): boolean {
  if (!file.tree.scopes.hasLabels) return false;
  let found = false;
  eachStatement(file.tree, [fn.body], (node) => {
    if (found || node.type !== 'LabeledStatement') return;
    const runner = realRunnerOf(file, fn);
    const isSame = (outer: t.Node): boolean =>
      outer.type === 'LabeledStatement' && outer.label.name === node.label.name;
    found = file.tree.closest(fn, (outer) => outer === runner || isSame(outer)) !== runner;
  });
  return found;
}

/** Whether a clause's variables would leak out of a mere block. */
export function needsOwnFunction(file: FileState, fn: t.Function): boolean {
  return (
    dependsOnOwnFunction(file, fn) ||
    (fn.body.type === 'BlockStatement' && hoistedNames(file.tree, [fn.body]).length > 0)
  );
}
