import { forms, generatedCode, js, replaceable } from '../support/fragments.js';
import { BASE_CLASS } from './classes.js';
import { oftenBlock } from './expressions.js';
import { functionValue } from './functions.js';
import { enclosed } from './scope.js';
import { statement } from './statements.js';

/** Names that the compiler generates, and globals that it might be tempted to use. */
const HOSTILE_NAMES =
  `__result __result2 __body __error __old __fail __iteration __busy __holds __saved __checking
  __thrown __failure __suspended __onYield __yielded __escaping __isPromise __isViolation __skipped __markClass
  undefined Error Promise Symbol Object`.split(/\s+/);

function program(dice) {
  const format = dice.pick(['module', 'strict', 'sloppy', 'sloppy']);
  const isModule = format === 'module';
  const names = [
    'a',
    'b',
    ...dice.shuffled([...new Set(['__result', ...dice.shuffled(HOSTILE_NAMES).slice(0, 3)])]).slice(0, 2),
  ];
  let id = 0;
  const scope = enclosed(
    {
      dice,
      names,
      ready: names,
      params: [],
      depth: 4,
      budget: { left: 2 + dice.below(12) },
      nextId: () => ++id,
      strict: format !== 'sloppy',
    },
    { async: isModule, hasThis: false, hasArguments: false, hasSuper: false },
  );
  const task = () =>
    dice.weighted([
      [2, () => js`try { ${replaceable(';', statement(scope))} } catch (error) { log(0, error); }`],
      [1, () => js`var top${scope.nextId()} = ${oftenBlock({ ...scope, depth: 1 })};`],
      [3, () => js`spawn(() => call(${functionValue(scope, {})}, 1, 2));`],
      [3, () => js`spawn(${functionValue(scope, { async: true })});`],
      [2, () => js`spawn(() => drain(${functionValue(scope, { generator: true })}(1)));`],
      [1, () => js`spawn(() => drainAsync(${functionValue(scope, { async: true, generator: true })}(1)));`],
    ]);
  const macros = isModule
    ? "import { contract, assert, old, current, __result as outcome } from 'contract.macro';"
    : "const { contract, assert, old, current, __result: outcome } = require('contract.macro');";
  const tasks = dice.times(1, dice.chance(15) ? 2 : 1, () => replaceable('', js`${task()}\n`));
  const root = [
    format === 'strict' && "'use strict';\n",
    forms({ contract: `${macros}\n` }),
    `var ${names.map((name) => `${name} = 'top ${name}'`)};\n`,
    replaceable('class Base {}\n', dice.chance(30) ? BASE_CLASS : 'class Base {}\n'),
    tasks,
  ];
  return { root, isModule, seed: dice.below(2 ** 30) };
}

export const programs = generatedCode(program);
