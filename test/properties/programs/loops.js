import { forms, js } from '../support/fragments.js';
import { clauses } from './clauses.js';
import { expression, iterable } from './expressions.js';
import { deeper, initialised, shadowed, someName, without } from './scope.js';
import { freeLabel, statementsOfBlock } from './statements.js';

const KINDS = ['loop.pre', 'loop.invariant', 'loop.variant', 'loop.post'];

/** The variable in a loop's head, and the scopes of the head's first expression and of the rest. */
function headVariable(scope, keywords) {
  const { dice } = scope;
  const vars = without(scope.vars, scope.lexical);
  const keyword = dice.pick([...keywords, '', ...(vars.length ? ['var'] : [])]);
  if (keyword === 'var' || !keyword)
    return { keyword, name: keyword ? dice.pick(vars) : someName(scope), first: scope, rest: scope };
  const name = dice.pick(scope.names);
  const first = shadowed(scope, [name]);
  return { keyword, name, first, rest: initialised(first, [name]) };
}

/*
 * Each kind gives its syntax as `write(body, hooks)`. The reference form passes hooks, which run the clauses:
 * `head` before each test, and `each` around the iterable.
 */

function counting(scope) {
  const { dice } = scope;
  const { keyword, name, first, rest } = headVariable(scope, ['let', 'let', 'let']);
  const init = dice.chance(85) && js`${keyword} ${name} = ${dice.chance(60) ? '0' : expression(first)}`;
  const inner = init ? rest : scope;
  const update = dice.pick([`${name}++`, `${name}++`, false, expression(inner)]);
  const test = dice.chance(85) && condition(inner);
  const write = (body, { head }) =>
    js`for (${init}; ${head ? js`${head}, ${test || 'true'}` : test}; ${update}) ${body(!test && 'if (!more()) break;')}`;
  return { scope: inner, write };
}

function condition(scope) {
  return scope.dice.chance(70) ? `more(${scope.nextId()})` : js`(${expression(scope)}, more())`;
}

function testedFirst(scope) {
  const test = condition(scope);
  return { scope, write: (body, { head }) => js`while (${head && js`${head}, `}${test}) ${body()}` };
}

function testedLast(scope) {
  const test = condition(scope);
  const write = (body, { head }) => js`do ${body()} while (${head && js`${head}, `}${test});`;
  return { scope, write, opensOutside: true };
}

function overItems(scope) {
  const { dice } = scope;
  const { keyword, name, first, rest } = headVariable(scope, ['const', 'let']);
  const isAwaited = scope.async && dice.chance(50);
  const isKeys = !isAwaited && dice.chance(35);
  const source = isKeys ? js`({ p: ${expression(first)}, q: 0 })` : iterable(first, isAwaited);
  const write = (body, { each }) => {
    const range = each
      ? js`of ${each}.${isKeys ? 'keys' : 'items'}(${source})`
      : js`${isKeys ? 'in' : 'of'} ${source}`;
    return js`for ${isAwaited && 'await '}(${keyword} ${name} ${range}) ${body()}`;
  };
  return { scope: rest, write, opensOutside: true, hidden: name };
}

export function loop(outer) {
  const { dice } = outer;
  const kind = dice.pick([counting, counting, testedFirst, testedLast, overItems, overItems]);
  const { scope, write, opensOutside, hidden = [] } = kind(deeper(outer));
  const labels = [...new Set(dice.times(0, 2, () => freeLabel(scope)))];
  const lets = dice.some(scope.names, 15);
  const statements = statementsOfBlock(
    {
      ...scope,
      canBreak: true,
      canContinue: true,
      labels: [...scope.labels, ...labels.map((name) => ({ name, isLoop: true }))],
    },
    { lets },
  );
  const written = (opening, hooks = {}) =>
    js`${labels.map((name) => `${name}: `)}${write((exit) => js`{ ${opening} ${exit}\n${statements}}`, hooks)}`;
  if (dice.chance(15)) return written();

  const mentionable = without(scope.ready, lets, hidden, scope.vars);
  const all = clauses(scope, KINDS, { mentionable, mayAwait: scope.async });
  const state = `$loop${scope.nextId()}`;
  const head = js`${state}.head({ ${all}})`;
  const cycles = written(`${state}.cycle();`, { head, each: state });
  return forms({
    plain: written(),
    contract: written(js`contract.loop({ ${all}});`),
    reference: js`{ const ${state} = reference.loop(); ${opensOutside && js`${head};`} ${cycles} ${state}.end(); }`,
  });
}
