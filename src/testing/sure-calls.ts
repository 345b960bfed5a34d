import { createRequire } from 'node:module';
import type * as Babel from '@babel/core';

type Path = Babel.NodePath<Babel.types.Node>;

/** A call that a function cannot return without making. */
export interface SureCall {
  /** The callee, from a variable outside the function or from `this`: `['this', 'items', 'push']`. */
  path: string[];
  /** What becomes of its result. A generator that nobody consumes checks nothing. */
  use: 'iterated' | 'returned' | 'other';
  isNew: boolean;
}

/** The nodes that evaluate all their children, and the children that other nodes always evaluate. */
const UNCONDITIONAL = new Set([
  ...[
    'BlockStatement',
    'ExpressionStatement',
    'ReturnStatement',
    'VariableDeclaration',
    'VariableDeclarator.init',
  ],
  ...['CallExpression', 'NewExpression', 'MemberExpression', 'AwaitExpression', 'YieldExpression'],
  ...['ArrayExpression', 'ObjectExpression', 'ObjectProperty', 'SpreadElement', 'TemplateLiteral'],
  ...['UnaryExpression', 'BinaryExpression', 'SequenceExpression', 'AssignmentExpression'],
  ...['IfStatement.test', 'ConditionalExpression.test', 'LogicalExpression.left', 'ForOfStatement.right'],
]);

export function sureCallsIn(source: string): SureCall[] {
  // Loaded late: it takes a moment, and only a function with no contract of its own needs it.
  const babel = createRequire(import.meta.url)('@babel/core') as typeof Babel;
  const file = parse(babel, `(${source})`) ?? parse(babel, `(class { ${source} })`);
  const calls: SureCall[] = [];
  let firstReturn = Infinity;
  const visitCall = (call: Babel.NodePath<Babel.types.CallExpression | Babel.types.NewExpression>): void => {
    const path =
      call.node.start! < firstReturn && isUnconditional(call) && pathOf(call.get('callee') as Path);
    if (path) calls.push({ path, use: useOf(call), isNew: call.isNewExpression() });
  };
  if (!file) return calls;
  babel.traverse(file, {
    Function: (inner) => void (inner.getFunctionParent() && inner.skip()),
    ReturnStatement: ({ node }) => void (firstReturn = Math.min(firstReturn, node.end!)),
    CallExpression: visitCall,
    NewExpression: visitCall,
  });
  return calls;
}

function parse(babel: typeof Babel, code: string): Babel.types.File | null {
  try {
    // Out of its file, a function may mention `super` or a `#name` that nothing declares.
    return babel.parseSync(code, { babelrc: false, configFile: false, parserOpts: { errorRecovery: true } });
  } catch {
    return null;
  }
}

function isUnconditional({ parent, parentPath, key }: Path): boolean {
  if (!parentPath) return false;
  if (parentPath.isFunction()) return key === 'body';
  if (parent.type === 'AssignmentExpression' && parent.operator !== '=') return false;
  const isEvaluated = UNCONDITIONAL.has(parent.type) || UNCONDITIONAL.has(`${parent.type}.${String(key)}`);
  return isEvaluated && isUnconditional(parentPath);
}

function pathOf(callee: Path): string[] | undefined {
  if (callee.isThisExpression()) return ['this'];
  if (callee.isIdentifier())
    return callee.scope.getBinding(callee.node.name) ? undefined : [callee.node.name];
  // Module transforms call an import as `(0, module.name)()`.
  if (callee.isSequenceExpression()) return pathOf(callee.get('expressions').at(-1)!);
  if (!callee.isMemberExpression()) return undefined;
  const { property, computed } = callee.node;
  const owner = pathOf(callee.get('object'));
  return owner && !computed && property.type === 'Identifier' ? [...owner, property.name] : undefined;
}

function useOf({ parent }: Path): SureCall['use'] {
  if (parent.type === 'SpreadElement' || parent.type === 'ForOfStatement') return 'iterated';
  return parent.type === 'ReturnStatement' || parent.type === 'ArrowFunctionExpression'
    ? 'returned'
    : 'other';
}
