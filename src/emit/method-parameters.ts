import type * as t from '@babel/types';
import { thisOwnerOf, type Clause } from '../model.ts';
import { parametersOf, variablesOf } from '../syntax/nodes.ts';
import * as b from './build.ts';
import type { Context } from './context.ts';
import { walkLive } from './flags.ts';
import { rewrite } from './rewrite.ts';

export interface BoundParameters {
  statements: t.Statement[];
  /** Those that the clauses mention, and `args` itself if they mention `arguments`. */
  variables: string[];
  /** A default value or a pattern is evaluated. */
  mayThrow: boolean;
}

/** Binds a method's parameters from an override's arguments, by position, and only those that its clauses need. */
export function bindMentioned(
  fn: t.Function,
  clauses: Clause[],
  args: string,
  context: Context,
): BoundParameters {
  const { file } = context;
  const written = parametersOf(fn);
  const needed = new Set<t.Node>();
  const variables = new Set<string>();

  function scan(root: t.Node, isClause: boolean): void {
    walkLive(file, root, (node) => {
      if (!file.tree.isVariable(node)) return;
      const binding = file.tree.bindingOf(node);
      if (!binding && isClause && node.name === 'arguments' && thisOwnerOf(file, node) === fn)
        variables.add(args);
      const param =
        binding?.owner === fn &&
        written.find((item) => variablesOf(item).some(({ name }) => name === node.name));
      if (!param) return;
      if (isClause) variables.add(node.name);
      if (needed.has(param)) return;
      needed.add(param);
      // Its default value may mention an earlier parameter.
      scan(param, false);
    });
  }
  for (const clause of clauses) scan(clause.fn, true);

  const declarators = written.flatMap((param, index): [t.LVal, b.Value][] => {
    if (!needed.has(param)) return [];
    const target = asPattern(rewrite(param, context));
    if (target.type === 'RestElement')
      return [[target.argument as t.LVal, b.invoke(b.array([b.spread(args)]), 'slice', [b.number(index)])]];
    const property = { ...b.property('', target as t.Expression), key: b.number(index) };
    return [[b.inline({ type: 'ObjectPattern', properties: [property] }), args]];
  });
  return {
    statements: declarators.length ? [b.declare('let', ...declarators)] : [],
    variables: [...variables],
    mayThrow: [...needed].some((param) => param.type !== 'Identifier'),
  };
}

/** Without what only a parameter may carry. */
function asPattern(param: t.Node): t.Node {
  const plain = { ...param, decorators: null, typeAnnotation: null, optional: false } as t.Node;
  return plain.type === 'AssignmentPattern' ? ({ ...plain, left: asPattern(plain.left) } as t.Node) : plain;
}
