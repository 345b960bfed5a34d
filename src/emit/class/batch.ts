/*
 * `contract.batch`. The runtime checks the object before and after the function, and not in between.
 *
 *   contract.batch(span, () => { … })    →    __batch(span, () => { … })        off: (() => { … })()
 */
import type * as t from '@babel/types';
import type { Batch, ClassContract } from '../../model.ts';
import { isInvocation, writtenBy } from '../../syntax/nodes.ts';
import * as b from '../ast/build.ts';
import { untrackFunction } from '../checks/untrack.ts';
import { valueUnderWhen } from '../checks/when.ts';
import { rewriteExpression, type Context } from '../context.ts';
import type { FileState } from '../file-state.ts';
import { isOnInClass } from './plan.ts';

export function emitBatch({ call, object, fn }: Batch, context: Context): t.Expression {
  const { file } = context;
  const target = rewriteExpression(object, context);
  const change = rewriteExpression(fn, context);
  if (!isNeeded(file)) {
    const inPlace = b.at(b.call(change), call);
    return hasEffect(object, file) ? b.sequence(target, inPlace) : inPlace;
  }
  const untrack = untrackFunction(context);
  const options = b.record({
    onEntry: !file.settings.invariantOnEntry && b.boolean(false),
    untrack: untrack && valueUnderWhen(context, b.id(untrack)),
  });
  const batch = valueUnderWhen(
    context,
    b.id(file.names.helper('batch')),
    b.arrow(['_', 'change'], b.call('change')),
  );
  return b.at(
    b.call(batch, [target, change, ...(options.properties.length ? [b.inline(options)] : [])]),
    call,
  );
}

/** A class of this file may keep its `doubleCheck` on by a `mode` of its own, and would then fail halfway through. */
function isNeeded(file: FileState): boolean {
  const isChecked = (contract: ClassContract): boolean => isOnInClass(file, contract, 'doubleCheck');
  return file.settings.modes.doubleCheck !== 'off' || [...file.classes.values()].some(isChecked);
}

/** The object is the program's own expression, so any effect that it has stays when the batch is off. */
function hasEffect(object: t.Node, { tree }: FileState): boolean {
  return tree.some(
    object,
    (node) => isInvocation(node) || writtenBy(node).length > 0 || /^(Await|Yield)/.test(node.type),
  );
}
