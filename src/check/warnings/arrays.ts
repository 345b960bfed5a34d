// Calls that give an array or an iterator, which is true even when it is empty: `map`, `filter` and their like.
import type * as t from '@babel/types';
import type { Model } from '../../model.ts';
import { definitionOf, functionNamed } from '../../read/definitions.ts';
import { isCall, isFunctionLiteral, isMember, methodOf, unwrap, type Call } from '../../syntax/nodes.ts';
import { renamingMethod } from '../advice.ts';
import { answers, checksByItself, lastName } from '../predicates.ts';
import type { Finding } from './finding.ts';

const WITH_CALLBACK = /^(map|filter|flatMap)$/;
const ALWAYS = /^(flat|sort|toSorted|toReversed|toSpliced|split)$/;
const WITH_NO_ARGUMENT = /^(keys|values|entries|reverse)$/;
/** A string has these too, and an empty one is false. */
const OF_ARRAYS = /^(slice|concat)$/;
const STATIC =
  /^(Object\.(keys|values|entries|getOwnProperty(Names|Symbols))|Reflect\.ownKeys|Array\.(from|of))$/;
const CALLBACK_NAME = /^(f|fn|cb|callback|pred|predicate|test|check|validate\w*|Number|String)$/;

export function arrayFinding(model: Model, node: t.Node): Finding | undefined {
  const call = isCall(node) ? node : definitionOf(model, node);
  // `const keys = maybe?.keys()` may be tested for whether there were any.
  const isSure = call === node ? isCall(call) : call?.type === 'CallExpression';
  if (!isSure || !givesArray(model, call as Call) || checksByItself(model, call!)) return undefined;
  const method = methodOf(call as Call);
  const isIterator = /^(keys|values|entries|matchAll)$/.test(method) && !isStatic(model, call as Call);
  const why = `\`${method}\` gives ${isIterator ? 'an iterator' : 'an array'}, which is true even when it is empty`;
  if (method !== 'map' && method !== 'filter')
    return {
      why,
      fix: isIterator
        ? 'Test how many items it has: `[...items].length > 0`.'
        : 'Test its `length`, or ask `every` or `some` of its items.',
    };
  const offers = call === node ? [renamingMethod(node, 'every'), renamingMethod(node, 'some')] : [];
  return {
    why,
    fix: 'Use `every` to ask it of all the items, or `some` to ask it of one.',
    offers: method === 'filter' ? offers.reverse() : offers,
  };
}

function givesArray(model: Model, call: Call): boolean {
  const { callee } = call;
  // The class's own `filter` or `split` may give anything.
  if (!isMember(callee) || /^(ThisExpression|Super)$/.test(callee.object.type)) return false;
  const method = methodOf(call);
  if (WITH_CALLBACK.test(method))
    return isCallback(model, call.arguments[0]) || isArray(model, callee.object);
  if (method === 'matchAll') return call.arguments.length === 1;
  if (OF_ARRAYS.test(method)) return isArray(model, callee.object);
  return (
    ALWAYS.test(method) || (WITH_NO_ARGUMENT.test(method) && !call.arguments.length) || isStatic(model, call)
  );
}

function isStatic({ tree }: Model, call: Call): boolean {
  const owner = (call.callee as t.MemberExpression).object;
  return (
    owner.type === 'Identifier' && !tree.bindingOf(owner) && STATIC.test(`${owner.name}.${methodOf(call)}`)
  );
}

function isArray(model: Model, node: t.Node): boolean {
  const plain = unwrap(node);
  return plain.type === 'ArrayExpression' || (isCall(plain) && givesArray(model, plain));
}

/** Tells `items.filter(isValid)` from `options.filter(item)`, where `filter` is itself the predicate. */
function isCallback(model: Model, argument: t.Node | undefined): boolean {
  const plain = argument && unwrap(argument);
  if (!plain) return false;
  const isImported = model.tree.bindingOf(plain)?.kind === 'static' && /^[a-z]/.test(lastName(plain));
  return (
    isFunctionLiteral(plain) ||
    isImported ||
    !!functionNamed(model, plain) ||
    answers(model, plain) ||
    CALLBACK_NAME.test(lastName(plain))
  );
}
