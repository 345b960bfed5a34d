import { forms, joined, js, replaceable } from '../support/fragments.js';
import { argumentList, expression } from './expressions.js';
import { functionValue, method } from './functions.js';
import { deeper, enclosed } from './scope.js';
import { statementsOfBlock } from './statements.js';

/*
 * Classes and objects, each used as soon as it is made. Their own and inherited class checks go unrecorded here:
 * the property over hierarchies is about those.
 */

const onlyWithContracts = (text) => forms({ contract: text });

export const BASE_CLASS = js`class Base {
  ${onlyWithContracts('static { contract.class(this, { doubleCheck: (self) => unrecorded(self) }); }')}
  run(first, second = 2) {
    ${onlyWithContracts(`contract({
      post: (result) => unrecorded(result, old(first), second),
      onThrow: (error) => unrecorded(error),
      doubleCheck: () => unrecorded(this),
    });`)}
    return first;
  }
  *each() { ${onlyWithContracts('contract({ onYield: (item) => unrecorded(item), post: () => unrecorded() });')} }
}\n`;

/** A member, and an expression that uses it on `target`. */
function member(scope, outer, target) {
  const { dice } = scope;
  const args = () => argumentList(outer);
  return dice.weighted([
    [5, () => [method(scope, 'run'), js`${target}.run(${args()})`]],
    [1, () => [method(scope, `[log(${scope.nextId()}, 'key')]`), js`${target}.key(${args()})`]],
    [1, () => [method(scope, 'get size', { arity: 0 }), `${target}.size`]],
    [1, () => [method(scope, 'set size', { arity: 1 }), `(${target}.size = 1)`]],
    [2, () => [method(scope, 'each', { generator: true }), js`drain(${target}.each(${args()}))`]],
    [outer.async && 4, () => [method(scope, 'load', { async: true }), js`(await ${target}.load(${args()}))`]],
    [
      outer.async && 2,
      () => [
        method(scope, 'stream', { async: true, generator: true }),
        `(await drainAsync(${target}.stream()))`,
      ],
    ],
  ]);
}

export function objectInUse(scope) {
  const target = `made[${scope.nextId()}]`;
  const [definition, use] = member(scope, scope, target);
  return js`(${target} = { ${definition} }, ${use})`;
}

export function classInUse(outer) {
  const { dice } = outer;
  const scope = { ...outer, strict: true };
  const inField = enclosed(deeper(scope), { hasThis: true, hasArguments: false, hasSuper: false });
  const target = `made[${scope.nextId()}]`;
  const isDerived = dice.chance(40);
  const parts = dice.times(1, 2, () =>
    dice.weighted([
      [6, () => member(scope, outer, target)],
      [2, () => [js`field = ${expression(inField)};`, `${target}.field`]],
      [2, () => [js`handler = ${functionValue(inField, {})};`, `[${target}.handler, ${target}.handler(1)]`]],
      [1, () => [js`static { ${statementsOfBlock(inField)} }`, '0']],
    ]),
  );
  const opening = isDerived && 'super();';
  const constructor = dice.chance(35) && method(scope, 'constructor', { isConstructor: true, opening });
  const mark = dice.weighted([
    [1, () => ''],
    [1, () => 'static { contract.class(this); }'],
    [3, () => 'static { contract.class(this, { doubleCheck: (self) => unrecorded(self) }); }'],
  ]);
  const members = [constructor, onlyWithContracts(mark), ...parts.map(([definition]) => definition)];
  const body = dice.shuffled(members).map((item) => replaceable('', js`${item}\n`));
  const made = js`log(${scope.nextId()}, class ${dice.chance(50) && 'Made '}${isDerived && 'extends Base '}{\n${body}})`;
  return js`(${target} = new (${made})(1), [${joined(parts.map(([, use]) => replaceable('0', use)))}])`;
}
