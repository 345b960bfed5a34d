/*
 * An inherited contract mentions the parameters of the method that it was written in. The override has only its own
 * arguments, so those parameters are bound again, by position.
 *
 *   m(a, { b, c }) { contract({ pre: () => b > 0 }); }    →    let { 1: { b } } = __arguments;
 */
import type * as t from '@babel/types';
import { thisOwnerOf, type Clause } from '../../model.ts';
import { asPattern, parametersOf, variablesOf } from '../../syntax/nodes.ts';
import * as b from '../ast/build.ts';
import { walkLive } from '../constant-flags.ts';
import { rewrite, type Context } from '../context.ts';

export interface BoundParameters {
  statements: t.Statement[];
  /** Those that the clauses mention, and `args` itself if they mention `arguments`. */
  variables: string[];
  /** A default value or a pattern is evaluated. */
  mayThrow: boolean;
}

/** Binds only what the clauses need, so that no other default value is evaluated a second time. */
export function bindMentioned(
  fn: t.Function,
  clauses: Clause[],
  args: string,
  context: Context,
): BoundParameters {
  const { file } = context;
  const written = parametersOf(fn);
  const needed = new Set<string>();
  const variables = new Set<string>();
  const isNeeded = (pattern: t.Node): boolean => variablesOf(pattern).some(({ name }) => needed.has(name));

  /** The pattern without the parts, and so the default values, that bind nothing needed. */
  function pruned(pattern: t.Node): t.Node {
    if (pattern.type === 'AssignmentPattern') return { ...pattern, left: pruned(pattern.left) } as t.Node;
    if (pattern.type === 'ArrayPattern')
      return {
        ...pattern,
        elements: pattern.elements.map((item) => (item && isNeeded(item) ? pruned(item) : null)),
      } as t.Node;
    // A rest element gets what the other keys leave.
    if (
      pattern.type !== 'ObjectPattern' ||
      pattern.properties.some((item) => item.type === 'RestElement' && isNeeded(item))
    )
      return pattern;
    const properties = pattern.properties.flatMap((item) =>
      item.type === 'ObjectProperty' && isNeeded(item.value) ? { ...item, value: pruned(item.value) } : [],
    );
    return { ...pattern, properties } as t.Node;
  }

  function scan(root: t.Node, isClause: boolean): void {
    walkLive(file, root, (node) => {
      if (!file.tree.isVariable(node)) return;
      const binding = file.tree.bindingOf(node);
      if (!binding && isClause && node.name === 'arguments' && thisOwnerOf(file, node) === fn)
        variables.add(args);
      if (binding?.owner !== fn || binding.kind !== 'parameter') return;
      needed.add(node.name);
      if (isClause) variables.add(node.name);
    });
  }
  for (const clause of clauses) scan(clause.fn, true);
  // A default value may mention another parameter.
  for (let known = 0; known < needed.size;) {
    known = needed.size;
    for (const param of written.filter(isNeeded)) scan(pruned(param), false);
  }

  const declarators = written.flatMap((param, index): [t.LVal, b.Value][] => {
    if (!isNeeded(param)) return [];
    const target = asPattern(rewrite(pruned(param), context));
    if (target.type === 'RestElement')
      return [[target.argument as t.LVal, b.invoke(b.array([b.spread(args)]), 'slice', [b.number(index)])]];
    const property = { ...b.property('', target as t.Expression), key: b.number(index) };
    return [[b.inline({ type: 'ObjectPattern', properties: [property] }), args]];
  });
  return {
    statements: declarators.length ? [b.declare('let', ...declarators)] : [],
    variables: [...variables],
    mayThrow: written.filter(isNeeded).some((param) => param.type !== 'Identifier'),
  };
}
