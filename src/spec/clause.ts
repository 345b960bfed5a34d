// A clause as data: its conditions, their messages, and what it takes on entry.
import type * as t from '@babel/types';
import { clauseAround, modeKindOf, type Clause, type Contract, type Model } from '../model.ts';
import type { Settings } from '../options.ts';
import { unwrap, writtenStatements } from '../syntax/nodes.ts';
import type { ClauseSpec, Condition } from './format.ts';
import { untyped } from './signature.ts';
import { expressionOf, locationOf } from './term.ts';

const ORDER: Clause['kind'][] = [
  'pre',
  'doubleCheck',
  'post',
  'onThrow',
  'onYield',
  'loop.pre',
  'loop.invariant',
  'loop.variant',
  'loop.post',
];

/** In a fixed order of kinds, since the order of a contract's keys means nothing. */
export function clausesOf(model: Model, contract: Contract, settings: Settings): ClauseSpec[] {
  return contract.clauses
    .toSorted((a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind))
    .map((clause) => {
      const { kind, fn, parameter } = clause;
      const { checks, snapshots, kept } = contentOf(model, clause);
      return {
        kind,
        mode: contract.modes[modeKindOf(kind)] ?? settings.modes[modeKindOf(kind)],
        location: locationOf(model, fn),
        text: model.source.textOf(fn),
        async: !!fn.async,
        parameter: parameter ? untyped(model, parameter) : null,
        plain: isPlain(model, fn, checks),
        conditions: checks.map((check) => conditionOf(model, check)),
        old: snapshots.map((node) => expressionOf(model, node)),
        unchanged: kept.map((node) => expressionOf(model, node)),
      };
    });
}

/** Of a call of `assert`, or of an expression that a clause returns. */
export function conditionOf(model: Model, check: t.Node): Condition {
  const use = model.uses.get(unwrap(check));
  const { condition, message } = use?.type === 'assert' ? use : { condition: check, message: undefined };
  return { ...expressionOf(model, condition), message: message ? expressionOf(model, message) : null };
}

/** What a clause checks, and the distinct expressions that it gives to `old` and `unchanged`, in the order written. */
function contentOf(model: Model, clause: Clause): Record<'checks' | 'snapshots' | 'kept', t.Node[]> {
  const { tree, uses } = model;
  const { fn } = clause;
  const checks: t.Node[] = [];
  const snapshots: t.Node[] = [];
  const kept: t.Node[] = [];
  tree.walk(fn.body, (node) => {
    const use = uses.get(node);
    const parent = tree.parentOf(node)!;
    const isReturned =
      node === fn.body
        ? node.type !== 'BlockStatement'
        : parent.type === 'ReturnStatement' && tree.runnerOf(node) === fn;
    if (use && clauseAround(model, node) !== clause) return;
    if (use?.type === 'assert') checks.push(tree.wrapped(node));
    else if (isReturned && uses.get(unwrap(node))?.type !== 'assert') checks.push(node);
    if (use?.type === 'old') snapshots.push(use.argument);
    if (use?.type === 'unchanged') kept.push(...use.arguments);
  });
  return { checks, snapshots: distinct(model, snapshots), kept: distinct(model, kept) };
}

function distinct({ source }: Model, nodes: t.Node[]): t.Node[] {
  const texts = nodes.map((node) => source.textOf(node));
  return nodes.filter((_, index) => texts.indexOf(texts[index]!) === index);
}

function isPlain(model: Model, { body }: t.Function, checks: t.Node[]): boolean {
  if (body.type !== 'BlockStatement') return checks.length === 1;
  const statements = writtenStatements(body);
  return (
    statements.length === checks.length &&
    statements.every(
      (statement, index) =>
        model.tree.parentOf(checks[index]!) === statement &&
        (statement.type === 'ExpressionStatement' ||
          (statement.type === 'ReturnStatement' && statement === statements.at(-1))),
    )
  );
}
