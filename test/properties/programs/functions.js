import { forms, joined, js } from '../support/fragments.js';
import { returnedBlock } from './blocks.js';
import { clauses } from './clauses.js';
import { expression, oftenBlock } from './expressions.js';
import { deeper, enclosed, initialised, shadowed, without } from './scope.js';
import { functionBody } from './statements.js';

function parameters(scope, count) {
  const { dice } = scope;
  const names = dice.shuffled(scope.names).slice(0, count ?? dice.below(3));
  const inDefault = enclosed(shadowed(deeper(scope), names));
  const list = names.map((name, index) =>
    dice.weighted([
      [12, () => name],
      [2, () => js`${name} = ${expression(inDefault)}`],
      [1, () => `{ key: ${name} } = { key: ${scope.nextId()} }`],
      [count === undefined && index === names.length - 1, () => `...${name}`],
    ]),
  );
  const length = list.findIndex((item, index) => item !== names[index]);
  return { names, list: joined(list), isSimple: length < 0, length: length < 0 ? names.length : length };
}

/**
 * A function of any kind, most often with a header. `write(modifiers, parameters, body)` gives its syntax.
 * The reference form is a shell with the same `name` and `length` around the function as written.
 */
export function anyFunction(outer, kind, write) {
  const { dice } = outer;
  const { async = false, generator = false, isArrow, isMethod, isConstructor, arity, opening } = kind;
  const own = isArrow ? outer : { ...outer, hasThis: true, hasArguments: true, hasSuper: isMethod === true };
  const params = parameters({ ...own, hasThis: own.hasThis && !isConstructor }, arity);
  const scope = enclosed(initialised(own, params.names), {
    async,
    generator,
    params: [...outer.params, ...params.names],
  });
  const modifiers = `${async ? 'async ' : ''}${kind.keyword ?? ''}${generator ? '*' : ''}`;

  if (!generator && !isConstructor && dice.chance(20)) {
    const value = async && dice.chance(50) ? returnedBlock(scope) : oftenBlock(scope);
    return write(modifiers, params.list, isArrow ? value : js`{ return ${value}; }`);
  }
  const { directive, statements, declared } = functionBody(scope, {
    params: params.names,
    mayBeStrict: params.isSimple,
  });
  const body = (header) => js`{${directive} ${header}\n${opening}${statements}}`;
  if (dice.chance(15)) return write(modifiers, params.list, body());

  const kinds = ['pre', 'post', 'doubleCheck', 'onThrow', ...(generator ? ['onYield', 'onYield'] : [])];
  const all = clauses(scope, [...new Set(dice.shuffled(kinds))], {
    mentionable: without(scope.ready, declared),
    mayAwait: async,
    hasResult: !isConstructor,
    hasThis: !isConstructor,
  });
  const entering = body(js`$call.enter({ ${all}});`);
  const inner =
    isArrow || isConstructor
      ? js`${modifiers}(${params.list}) => ${entering}`
      : js`({ ${async && 'async '}${generator && '*'}inner(${params.list}) ${entering} }).inner`;
  const padding = Array.from({ length: params.length }, (_, index) => `$${index}`);
  const passed = isArrow ? `0, [${padding}].concat($rest)` : `${isConstructor ? 0 : 'this'}, arguments`;
  const shell = js`{${!isArrow && directive} return reference.call(($call) => ${inner}, ${passed}); }`;
  const shellParameters =
    arity && !padding.length ? '$0 = 0' : [...padding, ...(isArrow ? ['...$rest'] : [])].join();
  return forms({
    plain: write(modifiers, params.list, body()),
    contract: write(modifiers, params.list, body(js`contract({ ${all}});`)),
    reference: write(kind.keyword ?? '', shellParameters, shell),
  });
}

export function functionValue(scope, kind) {
  return !kind.generator && scope.dice.chance(45)
    ? anyFunction(
        scope,
        { ...kind, isArrow: true },
        (modifiers, params, body) => js`(${modifiers}(${params}) => ${body})`,
      )
    : js`(${functionDeclaration(scope, '', kind)})`;
}

export function functionDeclaration(scope, name, kind = {}) {
  const write = (modifiers, params, body) => js`${modifiers} ${name}(${params}) ${body}`;
  return anyFunction(scope, { ...kind, keyword: 'function' }, write);
}

export function method(scope, key, kind = {}) {
  const write = (modifiers, params, body) => js`${modifiers}${key}(${params}) ${body}`;
  return anyFunction(scope, { ...kind, isMethod: true }, write);
}
