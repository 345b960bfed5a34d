import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { parse } from '@babel/parser';
import { traverseFast } from '@babel/types';
import { transform } from 'contract.macro/transform';
import { filesIn, installed } from './workspace.js';
import { isLibraryCode } from './zod.js';

/* The conditions that working code tests are sound, so none may draw a warning when it is put in an `assert`. */

/** A check may not change anything, and to have one inside another would only repeat the work. */
const UNFIT = /^((Assignment|Update|Yield)Expression|IfStatement|For(In|Of)Statement)$/;

function fitsAssert(condition) {
  let fits = condition.type !== 'SequenceExpression' && condition.type !== 'SpreadElement';
  traverseFast(condition, (node) => {
    if (UNFIT.test(node.type) || node.operator === 'delete') fits = false;
  });
  return fits;
}

/** What the file gives to `if`, and to TypeScript's own `Debug.assert`. */
function conditionsIn(code, isTypeScript) {
  const conditions = [];
  const ast = parse(code, { sourceType: 'unambiguous', plugins: isTypeScript ? ['typescript'] : [] });
  traverseFast(ast, (node) => {
    if (node.type === 'IfStatement') conditions.push(node.test);
    else if (node.callee?.property?.name === 'assert' && node.arguments[0])
      conditions.push(node.arguments[0]);
  });
  return conditions.filter(fitsAssert);
}

function withAsserts(code, conditions) {
  const insertions = conditions
    .flatMap(({ start, end }) => [
      [start, '__assert('],
      [end, ')'],
    ])
    .sort(([a], [b]) => a - b);
  const pieces = insertions.map(
    ([at, text], index) => code.slice(insertions[index - 1]?.[0] ?? 0, at) + text,
  );
  const rest = code.slice(insertions.at(-1)?.[0] ?? 0);
  return `${pieces.join('')}${rest}\nconst { assert: __assert } = require('contract.macro');`;
}

export async function checkWarnings() {
  const zod = path.join(installed('zod'), 'src');
  const files = [
    path.join(installed('typescript'), 'lib/_tsc.js'),
    ...filesIn(zod)
      .filter(isLibraryCode)
      .map((name) => path.join(zod, name)),
  ];
  let count = 0;
  for (const filename of files) {
    const code = fs.readFileSync(filename, 'utf8');
    const conditions = conditionsIn(code, filename.endsWith('.ts'));
    count += conditions.length;
    const { warnings } = transform(withAsserts(code, conditions), { filename, mode: 'off' });
    // An `if` may well change things, as in `if (seen.delete(key))`, and a check rightly may not.
    const unfounded = warnings.filter((warning) => warning.code !== 'mutator-call');
    assert.deepEqual(
      unfounded.map(({ message }) => message),
      [],
    );
  }
  assert.ok(count > 10_000, `only ${count} conditions were found`);
  console.log(`warnings: none for ${count.toLocaleString('en')} conditions of TypeScript and zod`);
}
