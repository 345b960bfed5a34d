import { forms, js, replaceable } from '../support/fragments.js';
import { clauses } from './clauses.js';
import { expression } from './expressions.js';
import { deeper, enclosed } from './scope.js';
import { functionBody } from './statements.js';

/* Block contracts. The plain form is the definition: `body` is an arrow called in place. */

function block(scope, body, { isConcise, bodyIsAsync = false, isAsync = bodyIsAsync, mayAwait = false }) {
  const { dice } = scope;
  const all = clauses(scope, ['pre', 'post', 'doubleCheck', 'onThrow'], {
    mentionable: scope.ready,
    mayAwait,
  });
  const prefix = bodyIsAsync ? 'async ' : '';
  const arrow = js`${prefix}() => ${body}`;
  const written = isConcise
    ? js`body: ${arrow}`
    : dice.pick([
        js`body: ${arrow}`,
        js`${prefix}body() ${body}`,
        ...(scope.hasSuper ? [] : [js`body: ${prefix}function () ${body}`]),
      ]);
  const split = dice.below(all.length + 1);
  return forms({
    plain: js`((${arrow})())`,
    contract: js`contract({ ${all.slice(0, split)}${written}, ${all.slice(split)}})`,
    reference: js`(reference.block({ ${all}}, ${arrow}, ${String(isAsync)}))`,
  });
}

function anyBody(scope, changes) {
  const inner = enclosed(deeper(scope), changes);
  if (scope.dice.chance(35)) return { body: expression(inner), isConcise: true };
  const { directive, statements } = functionBody(inner, { mayBeStrict: true });
  return { body: js`{${directive}\n${statements}}`, isConcise: false };
}

export function syncBlock(scope) {
  const { body, isConcise } = anyBody(scope);
  return replaceable('0', block(scope, body, { isConcise }));
}

/** `await contract(…)`, with a body that is async, gives a promise, or does neither. */
export function awaitedBlock(scope) {
  const bodyIsAsync = scope.dice.chance(60);
  const { body, isConcise } =
    bodyIsAsync || scope.dice.chance(50) ? anyBody(scope, { async: bodyIsAsync }) : promising(scope);
  return js`(await ${block(scope, body, { isConcise, bodyIsAsync, isAsync: true, mayAwait: true })})`;
}

function promising(scope) {
  return { body: js`later(${expression(enclosed(deeper(scope)))})`, isConcise: true };
}

/**
 * A block whose promise is returned. A `finally` may run beside it, so it waits for the scheduler before it does
 * much: two tasks that raced in microtasks could finish in either order.
 */
export function returnedBlock(scope) {
  if (scope.dice.chance(30))
    return block(scope, promising(scope).body, { isConcise: true, isAsync: !scope.inTry });
  const { statements } = functionBody(enclosed(deeper(scope), { async: true }), {});
  return block(scope, js`{ log(${scope.nextId()}); await later();\n${statements}}`, { bodyIsAsync: true });
}
