/*
 * What the generator knows at a place in the program:
 *
 *   names     the few names that all variables share, so that they clash all the time
 *   ready     those that are surely initialised here. Clauses mention no others, as a plain program would not throw.
 *   vars      those that this function may declare with `var` or `function`
 *   lexical   those that a `var` here would collide with
 *   params    the parameters of the functions around
 */

export const without = (names, ...excluded) => names.filter((name) => !excluded.flat().includes(name));

/** Each step down uses up some of the program's `budget`. Many small programs find more than a few large ones. */
export function deeper(scope) {
  scope.budget.left--;
  return { ...scope, depth: scope.depth - 1 };
}

export const canNest = ({ depth, budget }) => depth > 0 && budget.left > 0;

/** Inside a block that declares `names` with `let`, before it has done so. */
export function shadowed(scope, names) {
  return { ...scope, ready: without(scope.ready, names), lexical: [...scope.lexical, ...names] };
}

export function initialised(scope, names) {
  return { ...scope, ready: [...without(scope.ready, names), ...names] };
}

/** Inside anything that jumps, `await` and `yield` cannot leave. */
export function enclosed(scope, changes) {
  return {
    ...scope,
    vars: [],
    lexical: [],
    labels: [],
    canBreak: false,
    canContinue: false,
    canReturn: false,
    inTry: false,
    async: false,
    generator: false,
    ...changes,
  };
}

/** Now and then one that is not initialised yet. */
export function someName({ dice, ready, names }) {
  return dice.pick(ready.length && dice.chance(97) ? ready : names);
}
