// Questions about a single node, which need no parents or scopes.
import type * as t from '@babel/types';

export type Call = t.CallExpression | t.OptionalCallExpression;
export type Member = t.MemberExpression | t.OptionalMemberExpression;
export type Wrapper =
  | t.ParenthesizedExpression
  | t.TSAsExpression
  | t.TSSatisfiesExpression
  | t.TSNonNullExpression
  | t.TSTypeAssertion
  | t.TSInstantiationExpression
  | t.TypeCastExpression;
export type Field = t.ClassProperty | t.ClassPrivateProperty | t.ClassAccessorProperty;
export type FunctionLiteral = t.ArrowFunctionExpression | t.FunctionExpression;

function oneOf<T extends t.Node>(...types: T['type'][]): (node: t.Node | null | undefined) => node is T {
  const set = new Set<string | undefined>(types);
  return (node): node is T => set.has(node?.type);
}

export const isCall = oneOf<Call>('CallExpression', 'OptionalCallExpression');
export const isMember = oneOf<Member>('MemberExpression', 'OptionalMemberExpression');
export const isClass = oneOf<t.Class>('ClassDeclaration', 'ClassExpression');
export const isField = oneOf<Field>('ClassProperty', 'ClassPrivateProperty', 'ClassAccessorProperty');
export const isFunctionLiteral = oneOf<FunctionLiteral>('ArrowFunctionExpression', 'FunctionExpression');
export const isFunction = oneOf<t.Function>(
  'ArrowFunctionExpression',
  'FunctionExpression',
  'FunctionDeclaration',
  'ObjectMethod',
  'ClassMethod',
  'ClassPrivateMethod',
);
export const isForEach = oneOf<t.ForXStatement>('ForOfStatement', 'ForInStatement');
export const isLoop = oneOf<t.Loop>(
  'ForStatement',
  'WhileStatement',
  'DoWhileStatement',
  'ForOfStatement',
  'ForInStatement',
);
export const isThis = oneOf<t.ThisExpression | t.Super>('ThisExpression', 'Super');
export const isJump = oneOf<t.ReturnStatement | t.BreakStatement | t.ContinueStatement>(
  'ReturnStatement',
  'BreakStatement',
  'ContinueStatement',
);

/** Parentheses and casts, which change neither a value nor the `this` of a call. */
export const isWrapper = oneOf<Wrapper>(
  'ParenthesizedExpression',
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSTypeAssertion',
  'TSInstantiationExpression',
  'TypeCastExpression',
);

/** Runs code that is written elsewhere. */
export const isInvocation: (node: t.Node) => boolean = oneOf<t.Expression>(
  'CallExpression',
  'OptionalCallExpression',
  'NewExpression',
  'TaggedTemplateExpression',
  'JSXElement',
);

export function isConstructor(node: t.Node | undefined): node is t.ClassMethod & { kind: 'constructor' } {
  return node?.type === 'ClassMethod' && node.kind === 'constructor';
}

export function isDecorated(node: t.Node): boolean {
  return 'decorators' in node && !!node.decorators?.length;
}

const IS_STATEMENT = new Map<string, boolean>();

export function isStatement(node: t.Node): node is t.Statement {
  const { type } = node;
  let answer = IS_STATEMENT.get(type);
  if (answer === undefined)
    IS_STATEMENT.set(type, (answer = /(Statement|Declaration|^TSExportAssignment)$/.test(type)));
  return answer;
}

export function unwrap(node: t.Node): t.Node {
  return isWrapper(node) ? unwrap(node.expression) : node;
}

export function isUsing(node: t.Node | null | undefined): node is t.VariableDeclaration {
  return node?.type === 'VariableDeclaration' && node.kind.endsWith('using');
}

export function isAwaiting(node: t.Node): boolean {
  return (
    node.type === 'AwaitExpression' ||
    (node.type === 'ForOfStatement' && node.await) ||
    (node.type === 'VariableDeclaration' && node.kind === 'await using')
  );
}

export function stringOf(node: t.Node): string | undefined {
  const plain = unwrap(node);
  if (plain.type === 'StringLiteral') return plain.value;
  return plain.type === 'TemplateLiteral' && !plain.expressions.length
    ? plain.quasis[0]!.value.cooked
    : undefined;
}

/** The name of a key or property, if the source tells it. */
export function keyName(key: t.Node, computed: boolean | null | undefined): string | undefined {
  if (key.type === 'Identifier' && !computed) return key.name;
  if (key.type === 'PrivateName') return '#' + key.id.name;
  return key.type === 'NumericLiteral' ? String(key.value) : stringOf(key);
}

/** `every` for `items.every(…)`; empty if the call is not of a named method. */
export function methodOf({ callee }: Call): string {
  return (isMember(callee) && keyName(callee.property, callee.computed)) || '';
}

/** `a`, `this.a.b`, `a[i]`: it names an object that exists already. */
export function isPlainReference(node: t.Node): boolean {
  const plain = unwrap(node);
  return (
    plain.type === 'Identifier' ||
    plain.type === 'ThisExpression' ||
    plain.type === 'Super' ||
    (isMember(plain) && isPlainReference(plain.object))
  );
}

export function rootOf(node: t.Node): t.Node {
  const plain = unwrap(node);
  return isMember(plain) ? rootOf(plain.object) : plain;
}

/** False only where the syntax rules a promise out. */
export function mayBePromise(node: t.Node): boolean {
  const plain = unwrap(node);
  if (plain.type === 'LogicalExpression') return mayBePromise(plain.left) || mayBePromise(plain.right);
  if (plain.type === 'ConditionalExpression')
    return mayBePromise(plain.consequent) || mayBePromise(plain.alternate);
  if (plain.type === 'AssignmentExpression' && !/^(&&|\|\||\?\?)?=$/.test(plain.operator)) return false;
  return !/^(Binary|Unary|Update|Await|Array)Expression$|Literal$/.test(plain.type);
}

/** The variables and properties that a pattern or an assignment's left side writes. */
export function targetsOf(node: t.Node | null): t.Node[] {
  if (!node) return [];
  const plain = unwrap(node);
  switch (plain.type) {
    case 'ArrayPattern':
      return plain.elements.flatMap(targetsOf);
    case 'ObjectPattern':
      return plain.properties.flatMap((item) => targetsOf(item.type === 'RestElement' ? item : item.value));
    case 'AssignmentPattern':
      return targetsOf(plain.left);
    case 'RestElement':
      return targetsOf(plain.argument);
    case 'TSParameterProperty':
      return targetsOf(plain.parameter);
    default:
      return [plain];
  }
}

export function variablesOf(pattern: t.Node): t.Identifier[] {
  if (pattern.type === 'Identifier') return [pattern];
  return targetsOf(pattern).filter((target) => target.type === 'Identifier');
}

/** What this node assigns, increments or deletes. */
export function writtenBy(node: t.Node): t.Node[] {
  switch (node.type) {
    case 'AssignmentExpression':
      return targetsOf(node.left);
    case 'UpdateExpression':
      return targetsOf(node.argument);
    case 'UnaryExpression':
      return node.operator === 'delete' ? targetsOf(node.argument) : [];
    case 'ForInStatement':
    case 'ForOfStatement':
      return node.left.type === 'VariableDeclaration' ? [] : targetsOf(node.left);
    default:
      return [];
  }
}

/** Without TypeScript's `this` parameter, which takes no argument. */
export function parametersOf(fn: t.Function): readonly t.Node[] {
  const first = fn.params[0];
  return first?.type === 'Identifier' && first.name === 'this' ? fn.params.slice(1) : fn.params;
}

/** `cov_1a2b().s[0]++`, which istanbul has put in if it ran before us. */
export function isCoverageCounter(node: t.Node): boolean {
  if (node.type === 'ExpressionStatement') return isCoverageCounter(node.expression);
  const root = node.type === 'UpdateExpression' && rootOf(node.argument);
  return !!root && isCall(root) && root.callee.type === 'Identifier' && root.callee.name.startsWith('cov_');
}

/** As `unwrap`, and past the counters that istanbul puts before a field's value. */
export function unwrapCounted(node: t.Node): t.Node {
  const plain = unwrap(node);
  const isCounted =
    plain.type === 'SequenceExpression' && plain.expressions.slice(0, -1).every(isCoverageCounter);
  return isCounted ? unwrapCounted(plain.expressions.at(-1)!) : plain;
}

function isWritten(statement: t.Statement): boolean {
  return statement.type !== 'EmptyStatement' && !isCoverageCounter(statement);
}

export function writtenStatements({ body }: { body: t.Statement[] }): readonly t.Statement[] {
  return body.every(isWritten) ? body : body.filter(isWritten);
}

/** A parameter, without what only a parameter may carry. */
export function asPattern(param: t.Node): t.Node {
  const plain = { ...param, decorators: null, typeAnnotation: null, optional: false } as t.Node;
  return plain.type === 'AssignmentPattern' ? ({ ...plain, left: asPattern(plain.left) } as t.Node) : plain;
}
