/*
 * The statements in which a block or an `assert` expands in place, with its checks put before what is left.
 *
 *   return await contract({ pre, body: () => load() });    →    pre; return await load();
 */
import type * as t from '@babel/types';
import type { FunctionContract } from '../../model.ts';
import { isWrapper, unwrap } from '../../syntax/nodes.ts';
import * as b from '../ast/build.ts';
import { inPlaceOf } from '../ast/keep-meaning.ts';
import { answersEvery } from '../checks/assert-in-every.ts';
import { emitAssertion } from '../checks/assert.ts';
import { rewrite, type Context } from '../context.ts';
import { expandBlock } from './block.ts';

function inlineBlock(node: t.Node | null | undefined, { file }: Context): FunctionContract | undefined {
  const plain = node && unwrap(node);
  const use = plain && file.uses.get(plain.type === 'AwaitExpression' ? unwrap(plain.argument) : plain);
  return use?.type === 'function' && use.body && use.position !== 'expression' ? use : undefined;
}

/** The casts and the `await` around the call, now around its value. */
function rebuilt(node: t.Node, value: t.Expression, context: Context): t.Expression {
  if (node.type === 'AwaitExpression') {
    const argument = rebuilt(node.argument, value, context);
    return argument.type === 'AwaitExpression' ? argument : { ...node, argument };
  }
  if (!isWrapper(node)) return inPlaceOf(node, value, context.file.tree);
  return context.file.tree.mapChildren(node, (child, _inList, key) =>
    key === 'expression' ? rebuilt(child, value, context) : rewrite(child, context),
  );
}

/** Gives nothing if `expression` is not an inline block. */
function expandIfBlock(
  expression: t.Node | null | undefined,
  context: Context,
  finish: (value: t.Expression | undefined) => t.Statement[],
): t.Statement[] | undefined {
  const contract = inlineBlock(expression, context);
  if (!contract) return undefined;
  const { statements, value, returns, hasAwaited } = expandBlock(contract, context, true);
  if (returns) return statements;
  const mustAwait = contract.awaited && (!!value || !hasAwaited);
  const isSpent = !value || (contract.position === 'statement' && value.type === 'Identifier' && !value.loc);
  return [
    ...statements,
    ...finish(isSpent && !mustAwait ? undefined : rebuilt(expression!, value ?? b.nothing(), context)),
  ];
}

export function expandInStatement(
  node: t.Statement,
  context: Context,
  endsArrow: boolean,
): t.Statement[] | undefined {
  const { uses } = context.file;
  switch (node.type) {
    case 'ExpressionStatement': {
      const { expression } = node;
      const use = uses.get(unwrap(expression));
      const holding = (value: t.Expression): t.Statement[] => [b.at(b.statement(value), node)];
      if (use?.type === 'assert') return emitAssertion(use, context);
      if (use?.type === 'class') return [];
      if (expression.type !== 'AssignmentExpression')
        return expandIfBlock(expression, context, (value) => (value ? holding(value) : []));
      return expandIfBlock(expression.right, context, (value) =>
        holding({
          ...expression,
          left: rewrite(expression.left, context) as t.Identifier,
          right: value ?? b.nothing(),
        }),
      );
    }
    case 'ReturnStatement': {
      const use = node.argument && uses.get(unwrap(node.argument));
      const returning = (value?: t.Expression): t.Statement[] =>
        value || !endsArrow ? [b.at(b.returns(value), node)] : [];
      return use?.type === 'assert'
        ? [
            ...emitAssertion(use, context),
            ...returning(answersEvery(use.call, context) ? b.boolean(true) : undefined),
          ]
        : expandIfBlock(node.argument, context, returning);
    }
    case 'VariableDeclaration':
      return expandDeclaration(node, context, (declaration) => declaration);
    case 'ExportNamedDeclaration':
      if (node.declaration?.type !== 'VariableDeclaration') return undefined;
      return expandDeclaration(node.declaration, context, (declaration) =>
        b.at(
          { type: 'ExportNamedDeclaration', declaration, specifiers: [], source: null, exportKind: 'value' },
          node,
        ),
      );
    default:
      return undefined;
  }
}

function expandDeclaration(
  node: t.VariableDeclaration,
  context: Context,
  wrap: (declaration: t.VariableDeclaration) => t.Statement,
): t.Statement[] | undefined {
  if (!node.declarations.some(({ init }) => inlineBlock(init, context))) return undefined;
  const declaring = (declarator: t.Node): t.Statement[] => [
    wrap(
      b.at(
        { type: 'VariableDeclaration', kind: node.kind, declarations: [declarator as t.VariableDeclarator] },
        node,
      ),
    ),
  ];
  return node.declarations.flatMap(
    (declarator) =>
      expandIfBlock(declarator.init, context, (value) =>
        declaring({
          ...declarator,
          id: rewrite(declarator.id, context) as t.Identifier,
          init: value ?? b.nothing(),
        }),
      ) ?? declaring(rewrite(declarator, context)),
  );
}
