/* Keeps generated code out of the coverage of the user's tests: a check's failure is no branch for them to take. */

import * as t from '@babel/types';

/** Under Babel, istanbul reads the mark on the node itself. In text it needs a comment. */
export function addCoverageHints(statement: t.Statement): void {
  t.traverseFast(statement, (node) => {
    if (!('__cov__' in node) && !isOnlyGenerated(node)) return undefined;
    t.addComment(node, 'leading', ' istanbul ignore next -- @preserve ');
    return t.traverseFast.skip;
  });
}

/** Under Babel, istanbul passes over these too, as they have no place. The checks in one have, but are left out anyway. */
function isOnlyGenerated(node: t.Node): boolean {
  if (!t.isStatement(node) || t.isBlockStatement(node)) return false;
  return !t.traverseFast(node, (inner) => {
    if ('__cov__' in inner) return t.traverseFast.skip;
    return inner.loc && isCounted(inner) ? t.traverseFast.stop : undefined;
  });
}

/** A generated call may have a place too, for the sake of stack traces. That gives it no counter. */
function isCounted(node: t.Node): boolean {
  return (
    t.isStatement(node) ||
    t.isFunction(node) ||
    t.isClass(node) ||
    t.isConditionalExpression(node) ||
    t.isLogicalExpression(node) ||
    t.isVariableDeclarator(node) ||
    t.isAssignmentPattern(node)
  );
}
