/*
 * `contract.debug(…)` and `contract.version(…)` are known at compile time. This file works out their values, and which
 * branches they leave alive.
 *
 *   contract.debug(2) ? slow() : quick()    →    quick()
 */
import type * as t from '@babel/types';
import type { Model } from '../model.ts';
import type { Settings } from '../options.ts';
import { isWrapper, unwrap } from '../syntax/nodes.ts';
import type { Visit } from '../syntax/walker.ts';

export interface FlaggedFile extends Model {
  settings: Settings;
  /** The nodes that hold a macro. All others are kept as they are. */
  touched: Set<t.Node>;
  /** The file has a `contract.debug` or a `contract.version`, and so may have dead branches. */
  hasFlags: boolean;
}

/** The value of a test that `contract.debug` and `contract.version` decide alone. */
export function constantOf(file: FlaggedFile, node: t.Node): boolean | undefined {
  if (!file.hasFlags || !file.touched.has(node)) return undefined;
  const use = file.uses.get(node);
  const { debugLevel, debugTags, versions } = file.settings;
  if (use?.type === 'version') return versions.includes(use.argument as string);
  if (use?.type === 'debug')
    return typeof use.argument === 'string' ? debugTags.includes(use.argument) : use.argument <= debugLevel;
  if (isWrapper(node)) return constantOf(file, node.expression);
  if (node.type === 'UnaryExpression' && node.operator === '!') {
    const inner = constantOf(file, node.argument);
    return inner === undefined ? undefined : !inner;
  }
  const live = node.type === 'IfStatement' ? undefined : liveBranch(file, node);
  // The left side has just been found constant. Asking again would double the work at each link of a chain.
  if (node.type === 'LogicalExpression' && live === node.left) return node.operator === '||';
  return live ? constantOf(file, live) : undefined;
}

/** What is left of an `if`, `?:`, `&&` or `||` on a constant. `null` is a missing `else`. */
export function liveBranch(file: FlaggedFile, node: t.Node): t.Node | null | undefined {
  if (!file.hasFlags) return undefined;
  if (node.type === 'IfStatement' || node.type === 'ConditionalExpression') {
    const test = constantOf(file, node.test);
    return test === undefined ? undefined : test ? node.consequent : (node.alternate ?? null);
  }
  if (node.type !== 'LogicalExpression' || node.operator === '??') return undefined;
  const left = constantOf(file, node.left);
  return left === undefined ? undefined : left === (node.operator === '&&') ? node.right : node.left;
}

/** Walks the code that will be emitted. */
export function walkLive(file: FlaggedFile, root: t.Node, visit: Visit): void {
  if (!file.hasFlags) return file.tree.walk(root, visit);
  file.tree.walk(root, (node) => {
    const live = liveBranch(file, node);
    if (live) walkLive(file, live, visit);
    return live === undefined && visit(node);
  });
}

/** Whether nothing is left of a clause, or of one of its statements, once the dead branches are gone. */
export function isDead(file: FlaggedFile, node: t.Node): boolean {
  if (!file.touched.has(node)) return false;
  if (node.type === 'BlockStatement') return node.body.every((statement) => isDead(file, statement));
  if (node.type === 'ExpressionStatement' || isWrapper(node)) return isDead(file, node.expression);
  const live = liveBranch(file, node);
  if (node.type === 'LogicalExpression' && live === node.left) return isDeadAssertion(file, node);
  return live === null || (!!live && isDead(file, live));
}

/** `contract.debug() && assert(…)` is an `assert` that is not there, and not a false condition. */
export function isDeadAssertion(file: FlaggedFile, node: t.Node): boolean {
  return (
    node.type === 'LogicalExpression' &&
    liveBranch(file, node) === node.left &&
    file.uses.get(unwrap(node.right))?.type === 'assert'
  );
}
