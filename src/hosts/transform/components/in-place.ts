/*
 * The compiler puts the checks and statements of a block before the statement that takes its value. A framework gives
 * some statements a meaning that this would change:
 *
 *   $: total = contract({ … });             Svelte declares `total`, but only in this very form.
 *   export let size = contract({ … });      Svelte works the default out only if the prop is missing.
 *   export const size = contract({ … });    Astro moves the statement to another scope.
 *
 * So before it runs, such a value is put in a sequence of one. That is only parentheses, and no block leaves it.
 */

import * as t from '@babel/types';
import { unwrap } from '../../../syntax/nodes.ts';
import { isReactiveStatement } from './svelte.ts';

/** Changes the program in place. */
export function holdBlocksInPlace({ body }: t.Program): void {
  for (const node of body) {
    if (isReactiveStatement(node) && t.isExpressionStatement(node.body)) {
      const { expression } = node.body;
      if (t.isAssignmentExpression(expression)) expression.right = held(expression.right);
    } else if (t.isExportNamedDeclaration(node) && t.isVariableDeclaration(node.declaration)) {
      for (const declarator of node.declaration.declarations) declarator.init &&= held(declarator.init);
    }
  }
}

/** Only a call can be a block. A function or a class would lose its name. */
function held(value: t.Expression): t.Expression {
  const { type } = unwrap(value);
  return type === 'CallExpression' || type === 'AwaitExpression' ? t.sequenceExpression([value]) : value;
}
