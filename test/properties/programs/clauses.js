import { forms, joined, js, replaceable } from '../support/fragments.js';
import { without } from './scope.js';

/*
 * A condition is `holds('kind id', …values)`, which records that it ran and what it saw. A clause is one of many
 * ways to write "evaluate these conditions, in this order", and its reference form is just that list.
 */

const WITH_OLD = ['post', 'onThrow', 'onYield', 'loop.invariant', 'loop.post'];
const WITH_ARGUMENT = ['post', 'onThrow', 'onYield'];

/** Each gives a clause's body and the conditions that it runs. `own` is a name for a variable of the clause. */
const SHAPES = [
  ({ a }) => [a, [a]],
  ({ a }) => [a, [a]],
  ({ uncalled }) => [uncalled, [uncalled]],
  ({ uncalled }) => [`${uncalled} === true`, [uncalled]],
  ({ a }) => [`1 > 2 || ${a}`, [a]],
  ({ a }) => [`assert(${a}, 'message')`, [a]],
  ({ a, b }) => [`{ assert(${a}); return ${b}; }`, [a, b]],
  ({ a, own }) => [`{ const ${own} = 1; if (${own} === 1) return ${a}; return false; }`, [a]],
  ({ a, own }) => [`{ var ${own}; if (${own}) return false; ${own} = 1; assert(${a}); }`, [a]],
  ({ a, own }) => [`{ if (${own}()) return ${a}; return false; function ${own}() { return 1; } }`, [a]],
  ({ a }) => [`{ try { return ${a}; } catch { return true; } }`, [a]],
  ({ a }) => [`{ try { return false; } finally { return ${a}; } }`, [a]],
  ({ a, own }) => [`{ try { throw 1; } catch (${own}) { assert(${a}); return; } assert(false); }`, [a]],
  ({ a, own }) => [`{ __post: for (const ${own} of [1, 2]) { assert(${a}); continue __post; } }`, [a, a]],
  ({ a, own }) => [`{ [1, 2].forEach((${own}) => assert(${a})); }`, [a, a]],
  ({ a }) => [`{ switch (1) { case 1: return ${a}; default: return false; } }`, [a]],
  ({ a, b }) => [`{ if (contract.debug(2)) assert(${a}); if (contract.debug()) assert(${b}); }`, [b]],
  ({ a }) => [`contract({ body: () => ${a} })`, [a]],
  ({ a, own }) => [`{ const ${own} = contract({ body() { return 1; } }); return ${own} && ${a}; }`, [a]],
];

function clause(scope, kind, { mentionable, mayAwait, hasResult = true, hasThis = true }) {
  const { dice } = scope;
  const [own, parameter, ...others] = dice.shuffled(scope.names);
  const receives = WITH_ARGUMENT.includes(kind) && (hasResult || kind !== 'post') && dice.chance(70);
  const named = receives && kind === 'post' && dice.chance(20) ? 'outcome' : parameter;
  const mentions = dice.some(without(others, without(others, mentionable)), 50);
  const old = WITH_OLD.includes(kind) && mentionable.length > 0 && dice.chance(40) && dice.pick(mentions);
  const now = (name) =>
    WITH_ARGUMENT.includes(kind) && scope.params.includes(name) ? `current(${name})` : name;
  const seen = [
    ...mentions.map(now),
    ...(receives ? [named] : []),
    ...(old ? [`old(${old})`] : []),
    ...(hasThis && scope.hasThis && dice.chance(15) ? ['this'] : []),
    ...(scope.hasArguments && dice.chance(10) ? ['arguments.length'] : []),
  ];
  const [a, b] = [0, 1].map(() => `holds(${[`'${kind} ${scope.nextId()}'`, ...seen].join(', ')})`);
  const [body, conditions] =
    kind === 'loop.variant'
      ? variant(scope, seen, own)
      : dice.pick(SHAPES)({ a, b, own, uncalled: `probe['${kind} ${scope.nextId()}']` });

  const isAsync = mayAwait && dice.chance(25);
  const block = body.startsWith('{') ? body : `{ return ${body}; }`;
  const waiting = isAsync && dice.chance(50) ? block.replace('{', '{ await 0;') : block;
  const [prefix, head] = [isAsync ? 'async ' : '', `(${receives && named === parameter ? named : ''})`];
  const meaning = conditions
    .join(', ')
    .replace(/\bold\(\w+\)/g, '$old')
    .replace(/\bcurrent\(/g, '(');
  return {
    literal: dice.pick([
      `${prefix}${head} => ${body}`,
      `${prefix}${head} => ${waiting}`,
      `${prefix}function ${head} ${waiting}`,
    ]),
    method: (key) => `${prefix}${key}${head} ${waiting}`,
    reference: `{ ${old ? `old: () => ${old}, ` : ''}run: ($old${receives ? `, ${named}` : ''}) => (${meaning}) }`,
  };
}

function variant(scope, seen, own) {
  const value = `falling(${[`'loop.variant ${scope.nextId()}'`, ...seen].join(', ')})`;
  const body = scope.dice.pick([value, `{ const ${own} = 0; return ${own} + ${value}; }`]);
  return [body, [value]];
}

/** The properties of a contract, at least one, each followed by a comma. */
export function clauses(scope, kinds, context) {
  const { dice } = scope;
  const chosen = dice.shuffled(kinds).filter((_, index) => !index || dice.chance(30));
  return chosen.map((kind, index) => {
    const key = kind.replace('loop.', '');
    const list = dice.times(1, kind !== 'loop.variant' && dice.chance(12) ? 2 : 1, () =>
      clause(scope, kind, context),
    );
    const literals = list.map(({ literal }) => literal).join(', ');
    const single = dice.chance(20) ? list[0].method(key) : `${key}: ${literals}`;
    const property = forms({
      contract: js`${list.length > 1 ? `${key}: [${literals}]` : single}, `,
      reference: js`${key}: [${joined(list.map(({ reference }) => reference))}], `,
    });
    return replaceable(index ? '' : ' ', property);
  });
}
