/*
 * Builders of AST nodes, imported everywhere as `b`. They make plain objects: Babel's own builders validate every field,
 * which would double the cost of emitting.
 */
import type * as t from '@babel/types';

export type Value = t.Expression | string;
export type Argument = Value | t.SpreadElement;

export const id = (name: string): t.Identifier => ({ type: 'Identifier', name });
/** A string stands for the variable of that name. */
const value = <T>(item: T | string): T | t.Identifier => (typeof item === 'string' ? id(item) : item);

export const number = (n: number): t.NumericLiteral => ({ type: 'NumericLiteral', value: n });
export const boolean = (b: boolean): t.BooleanLiteral => ({ type: 'BooleanLiteral', value: b });
export const self = (): t.ThisExpression => ({ type: 'ThisExpression' });
export const unary = (operator: t.UnaryExpression['operator'], argument: Value): t.UnaryExpression => ({
  type: 'UnaryExpression',
  operator,
  prefix: true,
  argument: value(argument),
});
/** `undefined` is a name, and can be shadowed. */
export const nothing = (): t.Expression => unary('void', number(0));
export const not = (test: Value): t.Expression =>
  typeof test !== 'string' && test.type === 'UnaryExpression' && test.operator === '!'
    ? test.argument
    : unary('!', test);
export const binary = (
  left: Value,
  operator: t.BinaryExpression['operator'],
  right: Value,
): t.Expression => ({ type: 'BinaryExpression', operator, left: value(left), right: value(right) });
export const logical = (
  left: Value,
  operator: t.LogicalExpression['operator'],
  right: Value,
): t.Expression => ({ type: 'LogicalExpression', operator, left: value(left), right: value(right) });
export const and = (tests: Value[]): t.Expression =>
  value(tests.reduce((left, right) => logical(left, '&&', right)));
export const choose = (test: Value, yes: Value, no: Value): t.Expression => ({
  type: 'ConditionalExpression',
  test: value(test),
  consequent: value(yes),
  alternate: value(no),
});
export const assign = (left: string | t.MemberExpression, right: Value, operator = '='): t.Expression => ({
  type: 'AssignmentExpression',
  operator,
  left: value(left),
  right: value(right),
});
export const sequence = (...items: Value[]): t.Expression => ({
  type: 'SequenceExpression',
  expressions: items.map(value),
});
export const array = (items: Argument[]): t.ArrayExpression => ({
  type: 'ArrayExpression',
  elements: items.map(value),
});
export const spread = (argument: Value): t.SpreadElement => ({
  type: 'SpreadElement',
  argument: value(argument),
});
export const wait = (argument: Value): t.Expression => ({
  type: 'AwaitExpression',
  argument: value(argument),
});
export const member = (object: Value, name: string): t.MemberExpression => ({
  type: 'MemberExpression',
  object: value(object),
  property: id(name),
  computed: false,
});
export const optionalMember = (object: Value, name: string): t.Expression => ({
  type: 'OptionalMemberExpression',
  object: value(object),
  property: id(name),
  computed: false,
  optional: true,
});
export const call = (callee: Value, args: Argument[] = []): t.CallExpression => ({
  type: 'CallExpression',
  callee: value(callee),
  arguments: args.map(value),
});
export const optionalCall = (callee: Value, args: Argument[], optional = true): t.Expression => ({
  type: 'OptionalCallExpression',
  callee: value(callee),
  arguments: args.map(value),
  optional,
});

/** `object.name(…)`, or `object?.name(…)`. */
export const invoke = (
  object: Value,
  name: string,
  args: Argument[] = [],
  mayBeAbsent = false,
): t.Expression =>
  mayBeAbsent ? optionalCall(optionalMember(object, name), args, false) : call(member(object, name), args);

const NEEDS_ESCAPE = /[^ -~]|["\\]|<[/!s]/i;

/** Users' text stays text even when the output is pasted into a `<script>`. */
export function string(text: string): t.StringLiteral {
  const raw = NEEDS_ESCAPE.test(text)
    ? JSON.stringify(text).replace(
        /<(?=\/|!--|script)|[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/gi,
        (character) => '\\u' + character.charCodeAt(0).toString(16).padStart(4, '0'),
      )
    : `"${text}"`;
  return { type: 'StringLiteral', value: text, extra: { raw, rawValue: text } };
}

export function property(key: string, item: Value): t.ObjectProperty {
  const node = value(item);
  // A plain `__proto__:` would set the prototype.
  const computed = key === '__proto__';
  const isName = !computed && /^[A-Za-z_$][\w$]*$/.test(key);
  return {
    type: 'ObjectProperty',
    key: isName ? id(key) : string(key),
    value: node,
    computed,
    shorthand: isName && node.type === 'Identifier' && node.name === key,
  };
}

export const object = (properties: t.ObjectExpression['properties']): t.ObjectExpression => ({
  type: 'ObjectExpression',
  properties,
});
export function record(entries: Record<string, Value | undefined | false>): t.ObjectExpression {
  const properties: t.ObjectProperty[] = [];
  for (const key of Object.keys(entries)) if (entries[key]) properties.push(property(key, entries[key]));
  return object(properties);
}
export const pattern = (entries: [key: string, name: string][]): t.ObjectPattern => ({
  type: 'ObjectPattern',
  properties: entries.map(([key, name]) => property(key, name)),
});

export const block = (body: t.Statement[]): t.BlockStatement => ({
  type: 'BlockStatement',
  body,
  directives: [],
});
/** A copy of a block or a `catch` clause, with one more statement at its start. */
export function startingWith<T extends t.BlockStatement | t.CatchClause>(first: t.Statement, node: T): T {
  return {
    ...node,
    body: node.type === 'CatchClause' ? startingWith(first, node.body) : [first, ...node.body],
  };
}
export const statement = (expression: t.Expression): t.ExpressionStatement => ({
  type: 'ExpressionStatement',
  expression,
});
export const set = (name: string | t.MemberExpression, to: Value): t.Statement => statement(assign(name, to));
export const returns = (argument?: Value): t.ReturnStatement => ({
  type: 'ReturnStatement',
  argument: argument ? value(argument) : null,
});
export const throws = (argument: Value): t.Statement => ({
  type: 'ThrowStatement',
  argument: value(argument),
});
export const breaks = (label?: string): t.Statement => ({
  type: 'BreakStatement',
  label: label ? id(label) : null,
});
export const labelled = (label: string, body: t.Statement): t.Statement => ({
  type: 'LabeledStatement',
  label: id(label),
  body,
});

/** For a place that takes one statement. */
export const one = (body: t.Statement[]): t.Statement =>
  body.length === 1 && !body[0]!.type.endsWith('Declaration') ? body[0]! : block(body);

export const ifThen = (test: Value, then: t.Statement[], otherwise?: t.Statement[]): t.IfStatement => ({
  type: 'IfStatement',
  test: value(test),
  consequent:
    then.length === 1 && /^(Expression|Return|Throw|Break)Statement$/.test(then[0]!.type)
      ? then[0]!
      : block(then),
  alternate: otherwise ? one(otherwise) : null,
});

export function declare(
  kind: 'const' | 'let' | 'var',
  ...items: (string | [string | t.LVal, Value | undefined])[]
): t.VariableDeclaration {
  const declarations = items.map((item) => {
    const [target, init] = typeof item === 'string' ? [item] : item;
    return {
      type: 'VariableDeclarator',
      id: value(target),
      init: init ? value(init) : null,
    } as t.VariableDeclarator;
  });
  return { type: 'VariableDeclaration', kind, declarations };
}

export function attempt(
  body: t.Statement[],
  handler?: [error: string, body: t.Statement[]],
  finalizer?: t.Statement[],
): t.TryStatement {
  return {
    type: 'TryStatement',
    block: block(body),
    handler: handler ? { type: 'CatchClause', param: id(handler[0]), body: block(handler[1]) } : null,
    finalizer: finalizer?.length ? block(finalizer) : null,
  };
}

export function arrow(
  params: string[],
  body: t.Statement[] | t.Expression,
  async = false,
): t.ArrowFunctionExpression {
  const [only] = Array.isArray(body) && body.length === 1 ? body : [];
  const content = Array.isArray(body)
    ? (only?.type === 'ReturnStatement' && !only.leadingComments && only.argument) || block(body)
    : body;
  return {
    type: 'ArrowFunctionExpression',
    params: params.map(id),
    body: content,
    async,
    generator: false,
    expression: content.type !== 'BlockStatement',
  };
}

export function functionDeclaration(name: string, body: t.Statement[]): t.FunctionDeclaration {
  return {
    type: 'FunctionDeclaration',
    id: id(name),
    params: [],
    body: block(body),
    generator: false,
    async: false,
  };
}

export function method(
  name: string,
  params: (string | t.Node)[],
  body: t.Statement[],
  async = false,
): t.ObjectMethod {
  return {
    type: 'ObjectMethod',
    kind: 'method',
    key: id(name),
    params: params.map(value) as t.ObjectMethod['params'],
    body: block(body),
    computed: false,
    generator: false,
    async,
  };
}

/** Maps a generated node to the user's code that it stands for. */
export function at<T extends t.Node>(node: T, original: t.Node): T {
  if (original.loc) node.loc ??= original.loc;
  return node;
}

/** Gives generated statements the comments of the code that they replace. */
export function commented(
  statements: t.Statement[],
  original: Pick<t.Node, 'leadingComments' | 'trailingComments'>,
): t.Statement[] {
  const [first, last] = [statements[0], statements.at(-1)];
  if (first && original.leadingComments)
    first.leadingComments = [...new Set([...original.leadingComments, ...(first.leadingComments ?? [])])];
  if (last && original.trailingComments)
    last.trailingComments = [...new Set([...(last.trailingComments ?? []), ...original.trailingComments])];
  return statements;
}

/** Asks Babel's generator for one line, so that a check takes one line and not one per value. */
export function inline<T extends t.Node>(node: T): T {
  (node as { _compact?: boolean })._compact = true;
  return node;
}

/** Tells istanbul to pass over a check: its failure path is no branch for the user's tests to cover. */
export function uncounted<T extends t.Node>(node: T): T {
  (node as { __cov__?: object }).__cov__ = { 'skip-all': true };
  return node;
}
