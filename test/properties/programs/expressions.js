import { forms, joined, js, replaceable } from '../support/fragments.js';
import { awaitedBlock, syncBlock } from './blocks.js';
import { classInUse, objectInUse } from './classes.js';
import { functionValue } from './functions.js';
import { canNest, deeper, someName } from './scope.js';

/* Every expression is a primary or stands in parentheses, and none has a promise or a generator as its value. */

export function expression(scope) {
  return replaceable('0', canNest(scope) && scope.dice.chance(45) ? compound(scope) : leaf(scope));
}

/** For the places where a block contract expands inline. */
export function oftenBlock(scope) {
  if (!canNest(scope) || scope.dice.chance(55)) return expression(scope);
  return scope.async && scope.dice.chance(50) ? replaceable('0', awaitedBlock(scope)) : syncBlock(scope);
}

export function argumentList(scope) {
  return joined(scope.dice.times(0, 2, () => expression({ ...scope, depth: Math.min(scope.depth - 1, 1) })));
}

export function flag({ dice }) {
  const [call, value] = dice.pick([
    ['debug()', 'true'],
    ['debug(2)', 'false'],
    ["version('test')", 'true'],
    ["version('none')", 'false'],
  ]);
  return forms({ plain: value, contract: `contract.${call}`, reference: value });
}

function leaf(scope) {
  const { dice, nextId } = scope;
  return dice.weighted([
    [6, () => `log(${nextId()}, ${someName(scope)})`],
    [6, () => someName(scope)],
    [4, () => `(${nextId()})`],
    [2, () => `mayThrow(${nextId()})`],
    [2, () => dice.pick(['(() => {})', '(function () {})', '(class {})'])],
    [2, () => dice.pick(['holder.method', "holder?.['method']", '(void 0)', 'null'])],
    [scope.hasThis && 2, () => 'this'],
    [scope.hasArguments && 2, () => dice.pick(['arguments[0]', 'arguments.length', '(typeof new.target)'])],
    [scope.hasSuper && 1, () => '(typeof super.toString)'],
    [dice.chance(10), () => `eval('${someName(scope)}')`],
  ]);
}

function compound(scope) {
  const { dice, nextId } = scope;
  const inner = deeper(scope);
  const any = () => expression(inner);
  const called = (kind) => js`${functionValue(inner, kind)}(${argumentList(scope)})`;
  return dice.weighted([
    [6, () => js`log(${nextId()}, ${any()})`],
    [8, () => syncBlock(scope)],
    [3, () => js`(${someName(scope)} ${dice.pick(['=', '=', '||=', '&&='])} ${any()})`],
    [2, () => js`(${dice.chance(70) ? 'flip()' : flag(scope)} ? ${any()} : ${any()})`],
    [
      3,
      () =>
        js`(${dice.chance(85) ? any() : flag(scope)} ${dice.pick(['&&', '||', '??', ',', '==='])} ${any()})`,
    ],
    [2, () => dice.pick([() => js`[${any()}, ...[${any()}]]`, () => js`({ key: ${any()} })`])()],
    [1, () => js`(${dice.pick(['typeof', '!', 'void'])} ${any()})`],
    [1, () => js`holder.method\`\${${any()}}\``],
    [1, () => asReference(inner)],
    [2, () => functionValue(inner, { generator: dice.chance(20) })],
    [3, () => js`call(${someName(scope)}, ${any()})`],
    [5, () => js`call(${functionValue(inner, {})}, ${argumentList(scope)})`],
    [4, () => js`drain(${called({ generator: true })})`],
    [2, () => objectInUse(inner)],
    [3, () => classInUse(inner)],
    [scope.async && 4, () => js`(await ${promise(inner)})`],
    [scope.async && 6, () => awaitedBlock(scope)],
    [scope.async && 6, () => js`(await ${called({ async: true })})`],
    [scope.async && 5, () => js`(await drainAsync(${called({ async: true, generator: true })}))`],
    [scope.generator && 12, () => js`(yield ${scope.async && dice.chance(30) ? promise(inner) : any()})`],
    [scope.generator && 3, () => js`(yield* ${iterable(inner, scope.async)})`],
  ]);
}

/** Where it would show if a block were replaced by its body's reference rather than its value. */
function asReference(scope) {
  const { dice } = scope;
  const value = dice.pick(['holder.method', 'holder?.method', 'holder.missing?.method', 'undeclared']);
  const block = forms({
    plain: `((() => ${value})())`,
    contract: `contract({ pre: () => true, body: () => ${value} })`,
    reference: `((() => ${value})())`,
  });
  return dice.pick([
    js`${block}()`,
    js`${block}\`\``,
    js`(typeof ${block})`,
    js`(delete ${block})`,
    js`${block}.name`,
  ]);
}

export function promise(scope) {
  return js`${scope.dice.pick(['later', 'later', 'thenable', 'mayReject'])}(${expression(scope)})`;
}

export function iterable(scope, async) {
  const { dice } = scope;
  const isAsync = async && dice.chance(60);
  if (!canNest(scope) || dice.chance(60)) return `${isAsync ? 'asyncItems' : 'items'}(${scope.nextId()})`;
  const generator = functionValue(scope, { generator: true, async: isAsync });
  return js`${isAsync ? 'delegateAsync' : 'delegate'}(${generator}())`;
}
