/* Svelte's `$:` statements. */

import * as t from '@babel/types';

export function isReactiveStatement(node: t.Node): node is t.LabeledStatement {
  return node.type === 'LabeledStatement' && node.label.name === '$';
}

/** Svelte would warn that a variable of the module starts no update, which is why ours stand there. */
export function withoutModuleWarning(node: t.LabeledStatement): t.LabeledStatement {
  // A node that differs from the written one only in its comments would be copied from the source, without them.
  const body = { ...node.body, extra: { hasNewComment: true } };
  const directive = ' svelte-ignore reactive_declaration_module_script_dependency ';
  return { ...node, body: t.addComment(body, 'leading', directive) };
}
