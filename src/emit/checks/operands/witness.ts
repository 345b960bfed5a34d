/*
 * Makes the callback of an `every` or a `some` note the item that decides it, as it runs, so that a failure can name
 * that item without a second search.
 *
 *   lines.every((line) => line.qty > 0)
 *
 *   lines.every((line, __index = null) => {
 *     let __qty;
 *     if (!((__qty = line.qty) > 0)) { __noted = __index, __noted2 = line, __noted3 = __qty; return false; }
 *     return true;
 *   })
 *
 * The default value keeps the callback's `length`. The loop stays as fast as a plain one only while the callback makes
 * no object and captures no local. So the notes are variables of the module wherever the report follows at once, which
 * reads and clears them. Elsewhere another call could come between, and they are locals.
 */
import type * as t from '@babel/types';
import { unwrap, type FunctionLiteral } from '../../../syntax/nodes.ts';
import * as b from '../../ast/build.ts';
import { unnamed } from '../../ast/keep-meaning.ts';
import { canComplete } from '../../ast/returns.ts';
import { callRuntime, insideFunction, rewrite, rewriteStatements, type Context } from '../../context.ts';
import { valuesOf, type Captured, type Witness } from './captured.ts';
import type { Search, Verdict } from './search.ts';

/** What this file needs of the walk over the condition, which it cannot import. */
export interface Walk {
  context: Context;
  /** Where to add a witness. */
  witnesses: Witness[];
  /** Declares a temporary beside those of the condition. */
  takeLocal(base: string): string;
  captureAnswer(answer: t.Expression, context: Context, verdict: Verdict): Captured;
}

/** The callback's variables that tell the item. `items` is the list, for an item that has no steady name. */
type Position = { index: string; name?: string; item: string } | { index: string; items: string };

export function instrumented(callback: FunctionLiteral, search: Search, walk: Walk): t.Expression {
  const context = { ...insideFunction(callback, walk.context), copies: true };
  const { params, position } = withPosition(callback, context);
  // No answer is a falsy one.
  const silence = (): t.Statement[] => (search.stopsAt ? [] : [note(position, undefined, search, walk)]);
  const returning = (answer: t.Expression | null | undefined): t.Statement[] => {
    if (!answer) return [...silence(), b.returns()];
    const captured = walk.captureAnswer(answer, context, {
      failsAt: search.stopsAt,
      failsAtOnce: search.failsAtOnce,
    });
    const noted = note(position, captured, search, walk);
    const statements = [...captured.declarations, ...answering(captured.expression, noted, search, context)];
    return statements.map((statement) => b.at(statement, answer));
  };

  const { body } = callback;
  const statements =
    body.type === 'BlockStatement'
      ? [
          ...rewriteStatements(body.body, { ...context, onReturn: ({ argument }) => returning(argument) }),
          ...(canComplete(body.body) ? silence() : []),
        ]
      : returning(body);
  const copy = { ...callback, params, body: b.at(b.block(statements), body), expression: false } as t.Node;
  return context.file.tree.mapChildren(copy, (child, _inList, key) =>
    key === 'params' || key === 'body' ? child : rewrite(child, context),
  ) as t.Expression;
}

/** The callback's parameters, with those added that tell the position. */
function withPosition(callback: FunctionLiteral, context: Context): { params: t.Node[]; position: Position } {
  const params = callback.params.map((param) => rewrite(param, context));
  const nameAt = (index: number, base: string): string => {
    const written = callback.params[index] as t.Identifier | undefined;
    if (written) return written.name;
    const name = context.names.take(base);
    params.push({ type: 'AssignmentPattern', left: b.id(name), right: { type: 'NullLiteral' } });
    return name;
  };
  const item = callback.params[0]!;
  const index = nameAt(1, '__index');
  const isSteady = item.type === 'Identifier' && !context.file.tree.bindingOf(item)!.writes.length;
  return {
    params,
    position: isSteady ? { index, name: item.name, item: item.name } : { index, items: nameAt(2, '__items') },
  };
}

/** An operand as the call evaluates it, and as it can be read again. */
export interface Evaluated {
  first: t.Expression;
  again: () => t.Expression;
}

/**
 * For a callback that is written elsewhere. Each call stands by itself, so that V8 sees which function it gets.
 *
 *   xs.every(isValid)    →    __canWrap(xs, isValid) ? xs.every((__item, __index, __items) => { … }) : xs.every(isValid)
 */
export function wrapped(list: Evaluated, test: Evaluated, search: Search, walk: Walk): t.Expression {
  const { context } = walk;
  const { call, callee } = search;
  const params = ['__item', '__index', '__items'].map((name) => context.names.take(name));
  const noted = note({ item: params[0]!, index: params[1]! }, undefined, search, walk);
  const answer = b.at(b.call(b.at(test.again(), call), params), call);
  const callWith = (callback: t.Expression): t.Expression => {
    const method = { ...callee, object: list.again(), property: context.file.tree.clone(callee.property) };
    return {
      ...call,
      callee: method,
      arguments: [callback],
      typeArguments: null,
      typeParameters: null,
    } as t.Expression;
  };
  return b.uncounted(
    b.choose(
      callRuntime(context, 'canWrap', [list.first, test.first]),
      callWith(b.arrow(params, answering(answer, noted, search, context))),
      callWith(test.again()),
    ),
  );
}

/**
 * Returns the very answer, which another object's `every` may look at. The test stays in the `if`: behind a variable,
 * V8 would box on every pass each number that a `&&` might skip.
 */
function answering(
  value: t.Expression,
  noted: t.Statement,
  { stopsAt }: Search,
  context: Context,
): t.Statement[] {
  const ifStops = (test: t.Expression, then: t.Statement[]): t.Statement =>
    b.uncounted(b.ifThen(stopsAt ? test : b.not(test), then));
  if (isBoolean(value))
    return [ifStops(value, [noted, b.returns(b.boolean(stopsAt))]), b.returns(b.boolean(!stopsAt))];
  const answer = context.names.take('__answer');
  return [b.declare('let', answer), ifStops(keepingLast(value, answer), [noted]), b.returns(answer)];
}

function isBoolean(node: t.Node): boolean {
  const plain = unwrap(node);
  if (plain.type === 'LogicalExpression') return isBoolean(plain.left) && isBoolean(plain.right);
  if (plain.type === 'BinaryExpression') return /^([!=]==?|[<>]=?|in|instanceof)$/.test(plain.operator);
  return plain.type === 'BooleanLiteral' || (plain.type === 'UnaryExpression' && plain.operator === '!');
}

/** `a && b` → `(answer = a) && (answer = b)` */
function keepingLast(value: t.Expression, answer: string): t.Expression {
  if (value.type !== 'LogicalExpression' || value.operator === '??') return b.assign(answer, unnamed(value));
  return b.logical(keepingLast(value.left, answer), value.operator, keepingLast(value.right, answer));
}

/** Gives the statement that copies out what a callback knows, and adds the witness that reads the copies. */
function note(position: Position, answer: Captured | undefined, search: Search, walk: Walk): t.Statement {
  const notes = new Notes(search, walk);
  const index = notes.copy(position.index);
  const item =
    'item' in position ? { item: notes.copy(position.item) } : { items: notes.copy(position.items) };
  const values = new Map([...(answer?.values ?? [])].map(([text, variable]) => [text, notes.copy(variable)]));
  const inner = (answer?.witnesses ?? []).map((witness) => notes.keep(witness));

  const list = walk.context.file.source.textOf(search.callee.object);
  const name = 'name' in position && position.name;
  const record = (): t.Expression =>
    b.record({
      list: b.string(list),
      index,
      name: name && b.string(name),
      ...item,
      values: valuesOf({ values }),
      witnesses: inner.length > 0 && b.array(inner.map((read) => read())),
    });
  walk.witnesses.push({
    read: () => b.logical(b.binary(index, '!==', b.nothing()), '&&', record()),
    shared: notes.shared,
  });
  return b.statement(b.sequence(...notes.assignments));
}

/** The variables that carry one answer's facts out of its callback. */
class Notes {
  readonly assignments: t.Expression[] = [];
  readonly shared: string[] = [];
  readonly #copies = new Map<string, string>();
  readonly #isShared: boolean;
  readonly #walk: Walk;

  constructor({ failsAtOnce }: Search, walk: Walk) {
    this.#isShared = failsAtOnce;
    this.#walk = walk;
  }

  copy(variable: string): string {
    if (!this.#copies.has(variable)) this.#copies.set(variable, this.#store(variable));
    return this.#copies.get(variable)!;
  }

  /** The witness of a search inside the callback. If its notes are locals of the callback, it is read there. */
  keep(inner: Witness): () => t.Expression {
    this.shared.push(...inner.shared);
    if (inner.shared.length) return inner.read;
    const name = this.#store(b.inline(inner.read()));
    return () => b.id(name);
  }

  #store(value: b.Value): string {
    const { file } = this.#walk.context;
    const name = this.#isShared ? file.names.take('__noted') : this.#walk.takeLocal('__noted');
    if (this.#isShared) for (const list of [file.variables, this.shared]) list.push(name);
    this.assignments.push(b.assign(name, value));
    return name;
  }
}
