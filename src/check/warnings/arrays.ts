// Calls that give an array or an iterator, which is true even when it is empty: `map`, `filter` and their like.
import type * as t from '@babel/types';
import type { Model } from '../../model.ts';
import { parameterType, typeNameOf } from '../../read/annotations.ts';
import { definitionOf, functionNamed } from '../../read/definitions.ts';
import { isCall, isFunctionLiteral, isMember, methodOf, unwrap, type Call } from '../../syntax/nodes.ts';
import { renamingMethod } from '../advice.ts';
import { checksByItself, isNamedLikePredicate, lastName } from '../predicates.ts';
import type { Finding } from './finding.ts';

const WITH_CALLBACK = /^(map|filter|flatMap)$/;
const ALWAYS = /^(flat|sort|toSorted|toReversed|toSpliced|split)$/;
const WITH_NO_ARGUMENT = /^(keys|values|entries|reverse)$/;
/** A string has these too, and an empty one is false. */
const OF_ARRAYS = /^(slice|concat)$/;
const STATIC =
  /^(Object\.(keys|values|entries|getOwnProperty(Names|Symbols))|Reflect\.ownKeys|Array\.(from|of))$/;
/** Plurals that name an object, whose `filter` may be the user's own predicate. */
const HOLDS_FUNCTIONS =
  /(options|opts|settings|params|args|props|hooks|utils|helpers|handlers|callbacks|changes)$/i;
const CALLBACK_NAME = /^(f|fn|cb|callback|pred|predicate|test|check|validate\w*|Number|String)$/;

export function arrayFinding(model: Model, node: t.Node): Finding | undefined {
  const definition = definitionOf(model, node);
  // `const keys = maybe?.keys()` may be tested for whether there were any.
  const call = isCall(node) ? node : definition?.type === 'CallExpression' ? definition : undefined;
  if (!call || !givesArray(model, call) || checksByItself(model, call)) return undefined;

  const method = methodOf(call);
  const isIterator = /^(keys|values|entries|matchAll)$/.test(method) && !isStatic(model, call);
  const why = `\`${method}\` gives ${isIterator ? 'an iterator' : 'an array'}, which is true even when it is empty`;
  if (isIterator) return { why, fix: 'Test how many items it has: `[...items].length > 0`.' };
  const isAsking = call === node && (method === 'map' || method === 'filter');
  if (!isAsking) return { why, fix: 'Test its `length`, or ask `every` or `some` of its items.' };
  const likeliestFirst = method === 'map' ? ['every', 'some'] : ['some', 'every'];
  return {
    why,
    fix: 'Use `every` to ask it of all the items, or `some` to ask it of one.',
    offers: likeliestFirst.map((name) => renamingMethod(call, name)),
  };
}

function givesArray(model: Model, call: Call): boolean {
  const { callee } = call;
  // The class's own `filter` or `split` may give anything.
  if (!isMember(callee) || /^(ThisExpression|Super)$/.test(callee.object.type)) return false;
  const method = methodOf(call);
  if (WITH_CALLBACK.test(method))
    return isCallback(model, call.arguments[0]) || isArray(model, callee.object) || isPlural(callee.object);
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
  if (isCall(plain)) return givesArray(model, plain);
  const declared = model.tree.bindingOf(plain)?.declarations[0];
  const type = declared && parameterType(declared);
  const bare = type?.type === 'TSTypeOperator' && type.operator === 'readonly' ? type.typeAnnotation : type;
  return (
    (definitionOf(model, plain) ?? plain).type === 'ArrayExpression' ||
    bare?.type === 'TSArrayType' ||
    /^(Readonly)?Array$/.test(typeNameOf(bare))
  );
}

function isPlural(node: t.Node): boolean {
  const name = lastName(unwrap(node));
  return /([^su]s|list|array)$/i.test(name) && !HOLDS_FUNCTIONS.test(name);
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
    isNamedLikePredicate(plain) ||
    CALLBACK_NAME.test(lastName(plain))
  );
}
