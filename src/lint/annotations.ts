// TypeScript cannot tie a header to its function, so it believes whatever the parameter of `post` or `onYield`
// is annotated with. These rules hold the annotation against the function's own type.
import type * as t from '@babel/types';
import type { Rule } from 'eslint';
import type { Analysis } from '../compile.ts';
import { insert, rewriting, suggestion, type Suggestion } from '../edits.ts';
import type { Clause, FunctionContract, Model } from '../model.ts';
import { parameterType, typeArgumentsOf } from '../read/annotations.ts';
import { inert, quotable } from '../wording.ts';
import { checkedType } from './checked-type.ts';
import type { Finding } from './finding.ts';
import type { Received } from './received.ts';
import { writtenType } from './written-type.ts';

export function annotationFindings({ model, errors }: Analysis, context: Rule.RuleContext): Finding[] {
  const headers = [...model.functions.values()].filter(({ body }) => !body);
  return headers.flatMap((header) =>
    header.clauses.flatMap((clause) =>
      errors.has(clause.fn) ? [] : (judge(context, model, header, clause) ?? []),
    ),
  );
}

function judge(
  context: Rule.RuleContext,
  model: Model,
  header: FunctionContract,
  clause: Clause,
): Finding | undefined {
  const { kind, parameter } = clause;
  if (!parameter || (kind !== 'post' && kind !== 'onYield')) return undefined;
  const written = writtenType(model, header, kind);
  const known = checkedType(context, model, header, kind) ?? written;
  if (!known) return undefined;
  // The function's own words read better than the checker's.
  const { text, isInScope } = written ?? known;
  // Only an arrow shares the `this` type of the method around it.
  const losesThis = clause.fn.type !== 'ArrowFunctionExpression' && /\bthis\b/.test(text);
  const received = { ...known, text, isInScope: isInScope && !losesThis };
  const isOptional = parameter.type === 'AssignmentPattern' || !!(parameter as t.Identifier).optional;

  const annotation = annotationOf(header, clause);
  if (annotation)
    return received.fits(annotation, isOptional)
      ? undefined
      : wrongAnnotation(model, clause, annotation, received);
  return isTypeScript(context, header) ? missingAnnotation(model, clause, received) : undefined;
}

/** On the parameter, or among the call's type arguments: `contract<Result, Thrown, Yielded>(…)`. */
function annotationOf({ call }: FunctionContract, { parameter, kind }: Clause): t.Node | undefined {
  return parameterType(parameter!) ?? typeArgumentsOf(call)[kind === 'post' ? 0 : 2];
}

/** The checker also knows the types of JavaScript, where an annotation would be a syntax error. */
function isTypeScript({ filename, sourceCode }: Rule.RuleContext, { host }: FunctionContract): boolean {
  if (/\.[cm]?jsx?$/i.test(filename)) return false;
  const isTypedComponent = /<script\b[^\n]*\blang\s*=\s*["']?t/.test(sourceCode.text);
  return /\.([cm]?tsx?|astro)$/i.test(filename) || !!host!.returnType || isTypedComponent;
}

function wrongAnnotation(model: Model, clause: Clause, annotation: t.Node, received: Received): Finding {
  const type = quotable(received.text);
  const isUnawaited = received.isPromise && !(clause.contract as FunctionContract).seesPromise;
  return finding(model, annotation, {
    code: 'wrong-annotation',
    reason: `\`${clause.kind}\` receives \`${type}\`, which does not fit \`${quotable(model.source.textOf(annotation))}\`.`,
    fix: isUnawaited
      ? `To check the value, add \`async\` to the function. To check the promise itself, write \`${type}\`.`
      : `Write \`${type}\`.`,
    suggestions: received.isInScope ? [rewriting(annotation, received.text)] : [],
  });
}

function missingAnnotation(model: Model, clause: Clause, received: Received): Finding | undefined {
  const { contract, kind, parameter } = clause;
  const isTypedBySibling = contract.clauses.some(
    (other) => other.kind === kind && other.parameter && parameterType(other.parameter),
  );
  // Annotating a promise would say that the promise itself is meant, which is for the user to say.
  const wouldChangeMeaning = received.isPromise && !(contract as FunctionContract).seesPromise;
  const addsNothing = /^(any|unknown|void|never)$/.test(received.text) || isTypedBySibling;
  if (addsNothing || wouldChangeMeaning || !received.isInScope) return undefined;
  return finding(model, parameter!, {
    code: 'missing-annotation',
    reason: `In a header, the parameter of \`${kind}\` is \`unknown\` until it is annotated.`,
    fix: `Annotate it as \`${quotable(received.text)}\`.`,
    suggestions: [annotating(model, clause, received.text)],
  });
}

function annotating({ source }: Model, { fn, parameter }: Clause, type: string): Suggestion {
  const target = parameter!.type === 'AssignmentPattern' ? parameter!.left : parameter!;
  const isBare = !source.code.slice(fn.start!, target.start!).includes('(');
  const edits = isBare
    ? [insert(target.start!, '('), insert(target.end!, `: ${type})`)]
    : [insert(target.end!, `: ${type}`)];
  return suggestion(`Annotate it as \`${quotable(type)}\``, ...edits);
}

function finding(
  { source }: Model,
  node: t.Node,
  { reason, fix, ...rest }: Omit<Finding, 'loc' | 'end'>,
): Finding {
  return {
    ...rest,
    reason: inert(reason),
    fix: inert(fix),
    loc: source.positionOf(node),
    end: source.positionOf(node, 'end'),
  };
}
