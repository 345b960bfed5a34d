// Reads `contract.batch(object, () => …)`.
import type * as t from '@babel/types';
import type { Diagnostics } from '../diagnostics.ts';
import type { Batch } from '../model.ts';
import { isFunctionLiteral, isPlainReference, parametersOf, unwrap } from '../syntax/nodes.ts';

export function readBatch(call: t.CallExpression, errors: Diagnostics): Batch | undefined {
  const [object, change] = call.arguments as t.Expression[];
  if (
    !object ||
    !change ||
    call.arguments.length > 2 ||
    call.arguments.some(({ type }) => type === 'SpreadElement')
  )
    return errors.add(call, 'wrong-arguments', 'contract.batch', 'contract.batch(object, () => { … })');

  const fn = unwrap(change);
  if (!isFunctionLiteral(fn)) {
    const body = errors.quote(fn) + (isPlainReference(fn) ? '()' : '');
    return errors.add(fn, 'batch-function', 'must be written in place', `Write \`() => ${body}\`.`);
  }
  if (fn.async || fn.generator) {
    const [kind, verb] = fn.async ? ['async', 'await'] : ['a generator', 'yield'];
    return errors.add(
      fn,
      'batch-function',
      `cannot be ${kind}: other code would see the object half changed`,
      `Remove the \`${fn.async ? 'async' : '*'}\`, and ${verb} before or after the batch.`,
    );
  }
  const [parameter] = parametersOf(fn);
  if (parameter)
    return errors.add(
      parameter,
      'batch-function',
      'takes no parameters',
      `Remove it, and mention \`${errors.quote(object)}\` itself.`,
    );
  return { type: 'batch', call, object, fn };
}
