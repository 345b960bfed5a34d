import { forms, js, replaceable } from '../support/fragments.js';
import { returnedBlock } from './blocks.js';
import { expression, flag, oftenBlock, promise } from './expressions.js';
import { functionDeclaration } from './functions.js';
import { loop } from './loops.js';
import { canNest, deeper, initialised, shadowed, someName, without } from './scope.js';

const LABELS = ['outer', 'inner', '__body', '__body2', '__cycle', '__post'];

/** `using` is generated only where Node runs it, so that no other transform stands between. */
const HAS_USING = (() => {
  try {
    return Boolean(new Function('using resource = null;'));
  } catch {
    return false;
  }
})();

const line = (content) => js`${replaceable(';', content)}\n`;

export function freeLabel({ dice, labels, nextId }) {
  const taken = labels.map(({ name }) => name);
  return dice.pick(without(LABELS, taken)) ?? `label${nextId()}`;
}

export function functionBody(outer, { params = [], mayBeStrict }) {
  const { dice } = outer;
  const directive = mayBeStrict && dice.chance(5) && " 'use strict';";
  const vars = dice.some(outer.names, 30);
  const lets = dice.some(without(outer.names, params, vars), 20);
  const scope = { ...outer, vars, canReturn: true, strict: outer.strict || Boolean(directive) };
  const statements = statementsOfBlock(scope, { lets, isTop: true });
  const ending = dice.chance(55) && line(returning(initialised(shadowed(scope, lets), lets)));
  const trailing =
    vars.length > 0 && dice.chance(25) && line(`function ${dice.pick(vars)}() { return 'last'; }`);
  return { directive, statements: [statements, ending, trailing], declared: [...vars, ...lets] };
}

/** Statements, with a declaration of each of `lets` somewhere among them. */
export function statementsOfBlock(outer, { lets = outer.dice.some(outer.names, 12), isTop } = {}) {
  const { dice } = outer;
  const entry = shadowed(outer, lets);
  let scope = entry;
  const others = dice.times(1, outer.depth > 1 ? 3 : 2, () => undefined);
  const order = dice.chance(70) ? [...lets, ...others] : dice.shuffled([...lets, ...others]);
  return order.map((name) => {
    if (!name && isTop && scope.vars.length && dice.chance(15))
      return calledFunction(entry, dice.pick(scope.vars), true);
    if (!name) return line(statement(scope));
    // In sloppy code a function in a block declares a `var` too.
    const isFunction = !isTop && (scope.strict || scope.vars.includes(name)) && dice.chance(35);
    const declared = isFunction ? calledFunction(entry, name, scope.strict) : line(declaration(scope, name));
    scope = initialised(scope, [name]);
    return declared;
  });
}

function calledFunction(scope, name, mayBeGenerator) {
  const { dice } = scope;
  const declared = canNest(scope)
    ? functionDeclaration(deeper(scope), name, { generator: mayBeGenerator && dice.chance(15) })
    : `function ${name}() { return [${scope.nextId()}, typeof ${name}]; }`;
  return dice.shuffled([line(declared), line(`log(${scope.nextId()}, call(${name}, 1));`)]);
}

function declaration(scope, name) {
  const { dice, nextId } = scope;
  return dice.weighted([
    [8, () => js`let ${name} = ${oftenBlock(scope)};`],
    [1, () => js`const ${name} = ${oftenBlock(scope)};`],
    [1, () => `let ${name};`],
    [1, () => js`let [${name} = ${expression(scope)}] = [];`],
    [1, () => js`let first${nextId()} = ${oftenBlock(scope)}, ${name} = ${oftenBlock(scope)};`],
    [1, () => `class ${name} {}`],
    [
      HAS_USING && 3,
      () => `${scope.async && dice.chance(50) ? 'await ' : ''}using ${name} = resource(${nextId()});`,
    ],
  ]);
}

function returning(scope) {
  return scope.dice.weighted([
    [8, () => js`return ${oftenBlock(scope)};`],
    [1, () => 'return;'],
    [scope.async && 2, () => js`return ${promise(scope)};`],
    [scope.async && canNest(scope) && 3, () => js`return ${returnedBlock(scope)};`],
  ]);
}

function jump(scope) {
  const { dice, labels } = scope;
  const loops = labels.filter(({ isLoop }) => isLoop);
  return dice.weighted([
    [scope.canReturn && 6, () => returning(scope)],
    [1, () => js`throw ${expression(scope)};`],
    [scope.canBreak && 3, () => 'break;'],
    [scope.canContinue && 3, () => 'continue;'],
    [labels.length > 0 && 4, () => `break ${dice.pick(labels).name};`],
    [loops.length > 0 && 4, () => `continue ${dice.pick(loops).name};`],
  ]);
}

/** A `return` that a `finally` may call off or replace, which chance alone seldom builds. */
function cancellableReturn(scope) {
  const label = freeLabel(scope);
  const cleanUp = scope.dice.pick([
    `if (flip()) break ${label};`,
    `again: try { return ${scope.nextId()}; } finally { if (flip()) break again; }`,
  ]);
  return js`${label}: try { ${replaceable(';', returning(scope))} } finally { ${cleanUp} }`;
}

function assertion(scope) {
  const condition = `holds(${[`'assert ${scope.nextId()}'`, ...scope.dice.some(scope.ready, 30)]})`;
  return forms({ plain: ';', contract: `assert(${condition});`, reference: `${condition};` });
}

export function statement(scope) {
  const { dice, nextId } = scope;
  const vars = without(scope.vars, scope.lexical);
  const nests = canNest(scope);
  return dice.weighted([
    [5, () => js`log(${nextId()}, ${expression(scope)});`],
    [2, () => `log(${nextId()}, [${scope.ready}]);`],
    [3, () => js`${oftenBlock(scope)};`],
    [3, () => js`${someName(scope)} = ${oftenBlock(scope)};`],
    [1, () => js`({ key: ${someName(scope)} = ${expression(scope)} } = {});`],
    [1, () => `defer(() => [${scope.ready}]);`],
    [1, () => assertion(scope)],
    [1, () => jump(scope)],
    [4, () => js`if (flip()) ${replaceable(';', jump(scope))}`],
    [
      vars.length > 0 && 4,
      () => js`var ${dice.pick(vars)}${dice.chance(70) && js` = ${oftenBlock(scope)}`};`,
    ],
    [scope.hasArguments && 1, () => `arguments[0] = ${nextId()};`],
    [scope.generator && 6, () => js`log(${nextId()}, yield ${expression(scope)});`],
    [scope.canReturn && 3, () => cancellableReturn({ ...scope, inTry: true })],
    [nests && 9, () => loop(scope)],
    [nests && 18, () => nesting(deeper(scope))],
  ]);
}

function nesting(scope) {
  const { dice } = scope;
  const block = (inner) => js`{\n${statementsOfBlock(inner)}}`;
  const branch = (inner) => (dice.chance(50) ? block(inner) : replaceable(';', statement(inner)));
  const labelled = (name) => js`${name}: ${block({ ...scope, labels: [...scope.labels, { name }] })}`;
  const arm = (test) => js`${test}: ${dice.times(0, 2, () => line(statement({ ...scope, canBreak: true })))}`;
  const test = () => (dice.chance(75) ? 'flip()' : flag(scope));
  return dice.weighted([
    [2, () => js`if (${test()}) ${branch(scope)}`],
    [2, () => js`if (${test()}) ${block(scope)} else ${branch(scope)}`],
    [1, () => block(scope)],
    [1, () => labelled(freeLabel(scope))],
    [2, () => js`switch (flip()) {\n${dice.shuffled(['case true', 'case false', 'default']).map(arm)}}`],
    [6, () => attempt({ ...scope, inTry: true }, block)],
    [!scope.strict && dice.chance(15), () => js`with ({ ${someName(scope)}: 'with' }) ${block(scope)}`],
  ]);
}

function attempt(scope, block) {
  const { dice } = scope;
  const name = dice.pick(scope.names);
  const caught = initialised(shadowed(scope, [name]), [name]);
  const lets = dice.some(without(scope.names, name), 10);
  const handler =
    dice.chance(65) &&
    js` catch (${name}) { log(${scope.nextId()}, ${name});\n${statementsOfBlock(caught, { lets })}}`;
  return js`try ${block(scope)}${handler}${(!handler || dice.chance(45)) && js` finally ${block(scope)}`}`;
}
