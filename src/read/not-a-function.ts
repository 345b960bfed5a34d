// The error for a clause that is not a function literal. The right fix depends on what was written instead.
import type * as t from '@babel/types';
import type { Diagnostics } from '../diagnostics.ts';
import { replace, suggestion, type Suggestion } from '../edits.ts';
import type { Model } from '../model.ts';
import { isFunctionLiteral, isPlainReference, parametersOf, unwrap } from '../syntax/nodes.ts';
import { quotable } from '../wording.ts';
import { functionNamed } from './definitions.ts';

export function rejectValue(
  model: Model,
  key: string,
  value: t.Node,
  receives: string,
  errors: Diagnostics,
): undefined {
  const fix = fixInWords(key, value, receives);
  if (fix) return errors.add(value, 'not-a-function', key, fix);

  const arrows = arrowsFor(model, key, value, receives);
  const isListed = model.tree.parentOf(model.tree.wrapped(value))!.type === 'ArrayExpression';
  const [first, second] = arrows.map(
    ({ head, body }) => `\`${isListed ? '' : `${key}: `}${head} => ${quotable(body)}\``,
  );
  const offers = arrows.map(
    ({ head, body, isComplete }) => isComplete && writing(model, key, value, head, body),
  );
  const advice = second ? `Write ${first} to call it, or ${second} for its value.` : `Write ${first}.`;
  return errors.addFixable(value, offers, 'not-a-function', key, advice);
}

/** For values that an arrow in front would turn into a clause that checks nothing. */
function fixInWords(key: string, value: t.Node, receives: string): string | undefined {
  const form = `\`${key}: (${receives}) => …\``;
  if (value.type === 'ObjectMethod') return `Write ${form}.`;
  if (key === 'body') return undefined;
  if (value.type === 'StringLiteral' || value.type === 'TemplateLiteral')
    return `Write the condition as code: ${form}. A message goes in \`assert(condition, message)\`.`;
  const isNothing =
    /^(Boolean|Null)Literal$/.test(value.type) || (value.type === 'Identifier' && value.name === 'undefined');
  if (isNothing) return `Remove the key, or write a condition: ${form}.`;
  if (choosesFunction(value))
    return `Make the choice inside one clause: \`${key}: (${receives}) => !isStrict || condition\`.`;
  return undefined;
}

function choosesFunction(node: t.Node): boolean {
  const choices =
    node.type === 'LogicalExpression'
      ? [node.left, node.right]
      : node.type === 'ConditionalExpression'
        ? [node.consequent, node.alternate]
        : [];
  return choices.map(unwrap).some((choice) => isFunctionLiteral(choice) || choosesFunction(choice));
}

interface Arrow {
  head: string;
  body: string;
  /** It has no `…` that the user must fill in. */
  isComplete: boolean;
}

/** A name may stand for a function to call, or for the condition itself. */
function arrowsFor(model: Model, key: string, value: t.Node, receives: string): Arrow[] {
  const { tree, source } = model;
  const text = source.textOf(value);
  const mentionsReceived = tree
    .freeVariables(value)
    .some((id) => id.name === receives && !tree.bindingOf(id));
  const asValue = {
    head: `${tree.awaits([value]) ? 'async ' : ''}(${mentionsReceived ? receives : ''})`,
    body: text.startsWith('{') ? `(${text})` : text,
    isComplete: true,
  };
  const fn = functionNamed(model, value);
  if (!isPlainReference(value) || mentionsReceived || (key === 'variant' && !fn)) return [asValue];
  const takesNothing = !!fn && !parametersOf(fn).length;
  const asCall = takesNothing
    ? { head: '()', body: `${text}()`, isComplete: true }
    : { head: `(${receives})`, body: `${text}(${receives || '…'})`, isComplete: !!receives };
  return fn ? [asCall] : [asCall, asValue];
}

function writing({ tree }: Model, key: string, value: t.Node, head: string, body: string): Suggestion {
  const holder = tree.parentOf(value)!;
  const isShorthand = holder.type === 'ObjectProperty' && holder.shorthand;
  return suggestion(
    `Write \`${head} => ${quotable(body)}\``,
    replace(value, `${isShorthand ? `${key}: ` : ''}${head} => ${body}`),
  );
}
