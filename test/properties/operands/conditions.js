import { forms, generatedCode, joined, js, quoted, replaceable } from '../support/fragments.js';

/*
 * Random conditions full of effects. The reference form wraps each operand in `record(text, value)`, which is the
 * independent account of what was evaluated.
 */

const BINARY = ['+', '-', '<', '>=', '==', '===', '!==', '&', '**'];

function operand(content, { isRequired }, plain = content) {
  const reference = js`record(${quoted(content)}, ${plain}, ${String(isRequired)})`;
  return forms({ plain, contract: content, reference });
}

function variable(scope) {
  const { dice, hasOld } = scope;
  const name = dice.pick(['x', 'y', 'box', 'shared', 'local', '__value', '__method']);
  // A property read on `old` of a plain reference would not compile.
  if (hasOld && dice.chance(15)) return operand('old(shared ?? shared)', scope, 'sharedOnEntry');
  return operand(hasOld && dice.chance(15) ? 'result' : name, scope);
}

function receiver(scope) {
  const { dice } = scope;
  return dice.weighted([
    [6, () => operand('box', scope)],
    [2, () => 'this'],
    [2, () => operand(js`${receiver(scope)}.self`, scope)],
    [scope.depth > 0 && 1, () => js`(${expression(scope)})`],
  ]);
}

function argumentList(scope) {
  const { dice } = scope;
  return joined(
    dice.times(0, 2, () => (dice.chance(10) ? js`...[${expression(scope)}]` : expression(scope))),
  );
}

function access(scope) {
  const { dice } = scope;
  const any = () => expression(scope);
  const args = () => argumentList(scope);
  const target = () => receiver(scope);
  return dice.weighted([
    [4, () => js`${target()}.value`],
    [1, () => 'this.#secret'],
    [1, () => 'super.inherited'],
    [2, () => js`${target()}[${any()}]`],
    [4, () => js`${target()}.method(${args()})`],
    [1, () => js`(${target()}.method)(${args()})`],
    [1, () => js`${target()}[${dice.pick(["'method'", "'missing'"])}]?.(${args()})`],
    [1, () => js`this.#hidden(${args()})`],
    [1, () => js`super.method(${args()})`],
    [3, () => js`${variable(scope)}?.${dice.pick(['value', 'self.value', 'self?.value', 'missing?.a.b'])}`],
    [2, () => js`${variable(scope)}?.self?.method(${args()})`],
    [1, () => js`(${operand('box', scope)}?.method)(${args()})`],
    [4, () => js`effect(${args()})`],
    [3, () => dice.pick(['changeShared()', 'changeLocal()'])],
    [1, () => js`new Made(${args()})`],
    [
      1,
      () =>
        js`${receiver({ ...scope, isRequired: false })}.method\`\${${expression({ ...scope, isRequired: false })}}\``,
    ],
  ]);
}

function expression(outer) {
  const { dice } = outer;
  const scope = { ...outer, depth: outer.depth - 1 };
  const any = () => expression(scope);
  const nests = outer.depth > 0;
  const unlisted = () => expression({ ...scope, isRequired: false });
  const content = dice.weighted([
    [4, () => variable(scope)],
    [
      1,
      () => dice.pick(['(0)', '(1)', "''", 'null', 'undefined', '(typeof undeclared)', '(#secret in this)']),
    ],
    [nests && 9, () => operand(access(scope), scope)],
    [nests && 6, () => js`(${any()} ${dice.pick(['&&', '||', '??'])} ${any()})`],
    [nests && 4, () => js`(${any()} ${dice.pick(BINARY)} ${any()})`],
    [nests && 2, () => js`(${any()} ? ${any()} : ${any()})`],
    [nests && 3, () => js`(${dice.pick(['!', '!', '-', 'typeof ', 'void '])}${any()})`],
    [nests && 1, () => js`(${operand('effect()', scope)}, ${any()})`],
    [nests && 1, () => js`\`<\${${any()}}>\``],
    [nests && 1, () => js`({ key: ${any()}, [${unlisted()}]: 1, ...${any()} })`],
    [nests && 1, () => operand(js`[1, 2].some(() => ${unlisted()})`, scope)],
    [nests && 1, () => operand(js`effect(() => {}, class {})`, scope)],
  ]);
  return replaceable('(0)', content);
}

const PLACES = {
  pre: (condition) => js`contract({ pre: () => ${condition} });`,
  post: (condition) => js`contract({ body: () => 7, post: (result) => ${condition} });`,
  assert: (condition) => js`assert(${condition});`,
  invariant: (condition) => js`while (false) contract.loop({ invariant: () => ${condition} });`,
};

function subject(dice) {
  const place = dice.pick(Object.keys(PLACES));
  const written = expression({ dice, depth: 1 + dice.below(4), hasOld: place === 'post', isRequired: true });
  // Only a failure shows the values, and one of the first two fails. The third shows the value itself.
  const variants = {
    asWritten: written,
    negated: js`!${written}`,
    passed: operand(js`keep(${written})`, { isRequired: true }),
  };
  const methods = Object.entries(variants).map(([name, condition]) => {
    const bare = js`const sharedOnEntry = shared, result = 7; return !!(${condition});`;
    const checked = forms({
      plain: bare,
      reference: bare,
      contract: js`${PLACES[place](condition)} return true;`,
    });
    return js`${name}(x, y, box, __value, __method, local, changeLocal = () => (local = effect())) { ${checked} }\n`;
  });
  const root = js`${forms({ contract: "const { contract, assert, old } = require('contract.macro');" })}
    let shared = 0;
    const changeShared = () => (shared = effect());
    define(class extends Parent {
      get #secret() { return effect('secret'); }
      #hidden(...args) { return this.method(...args); }
      ${methods}});`;
  return { root, methods: Object.keys(variants), seed: dice.below(2 ** 30) };
}

export const subjects = generatedCode(subject);
