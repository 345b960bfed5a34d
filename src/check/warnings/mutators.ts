// Warns of `items.sort()` in a check: the effect vanishes with the check.
import type * as t from '@babel/types';
import type { Diagnostics } from '../../diagnostics.ts';
import { insert, suggestion } from '../../edits.ts';
import type { Model } from '../../model.ts';
import { isMember, keyName, unwrap, type Call } from '../../syntax/nodes.ts';
import { isBorrowed } from '../ownership.ts';

const MUTATORS =
  /^(sort|reverse|push|pop|shift|unshift|splice|fill|copyWithin|set|add|delete|clear|set(UTC)?(FullYear|Month|Date|Hours|Minutes|Seconds|Milliseconds|Time))$/;
const STATIC_MUTATORS =
  /^(Object\.(assign|freeze|seal|preventExtensions|definePropert(y|ies)|setPrototypeOf)|Reflect\.(set|deleteProperty|defineProperty|setPrototypeOf))$/;

export function warnOfMutator(model: Model, check: t.Node, call: Call, warnings: Diagnostics): void {
  const written = unwrap(call.callee);
  if (!isMember(written)) return;
  const isIndirect = /^(call|apply)$/.test(keyName(written.property, written.computed) ?? '');
  const callee = isIndirect ? unwrap(written.object) : written;
  if (!isMember(callee)) return;
  const method = keyName(callee.property, callee.computed) ?? '';
  const isGlobal = callee.object.type === 'Identifier' && !model.tree.bindingOf(callee.object);
  const qualified = isGlobal ? `${(callee.object as t.Identifier).name}.${method}` : '';
  const isStatic = STATIC_MUTATORS.test(qualified);
  const target = isStatic
    ? call.arguments[isIndirect ? 1 : 0]
    : MUTATORS.test(method) && (isIndirect ? call.arguments[0] : callee.object);
  if (!target || !isBorrowed(model, check, target)) return;
  // Not by a spread, after which a typed array would sort as text.
  const copying =
    /^(sort|reverse)$/.test(method) &&
    !isIndirect &&
    !callee.computed &&
    suggestion(`Call \`${method}\` on a copy`, insert(callee.property.start!, 'slice().'));
  warnings.addFixable(call, [copying], 'mutator-call', isStatic ? qualified : method);
}
