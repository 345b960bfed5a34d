import { describe, expect, test } from 'vitest';
import { toProgram } from '../../playground/src/compiler/compile.ts';
import { EXAMPLES } from '../../playground/src/examples.ts';
import { requireRuntime } from '../../playground/src/runner/program.ts';
import { search } from '../../playground/src/search/search.ts';
import { readSubject } from '../../playground/src/search/subject.ts';

const HEAD = `import { contract } from 'contract.macro';
function half(n: number) { contract({ pre: () => n % 2 === 0 }); return n / RATE.by; }
`;

const AsyncFunction = (async () => {}).constructor;

/** Stands in for the browser's loader, which needs a blob. */
const load = (code) => async () => {
  const module = { exports: {} };
  await new AsyncFunction('require', 'module', 'exports', 'console', code)(
    requireRuntime,
    module,
    module.exports,
    {
      log() {},
    },
  );
  return module.exports;
};

async function eventsOf(source, skip = []) {
  const events = [];
  await search({ source, seed: 1, skip }, load, (event) => events.push(event));
  return events.filter(({ type }) => type !== 'alive');
}

describe('the top-level code', () => {
  const linesKept = (code) =>
    readSubject(HEAD + code)
      .model.source.code.split('\n')
      .slice(2)
      .map((line) => line.trimEnd());

  test.each([
    ['a call', 'half(1);'],
    ['a loop of calls', 'for (const n of [1]) half(n);'],
    ['a variable that holds a result', 'const result = half(1);'],
    ['an exported one', 'export const result = half(1);'],
    ['a call in a timer', 'setTimeout(() => half(1));'],
  ])('loses %s', (_what, code) => expect(linesKept(code)).toEqual([';']));

  test('loses what depends on a trial call, and no line moves', () => {
    const code =
      'function main() { half(1); }\nmain(\n);\nconst a = half(1);\nconsole.log(a);\nlet b;\nb = half(1);';
    expect(linesKept(code)).toEqual(['function main() { half(1); }', ';', '', ';', ';', 'let b;', ';']);
  });

  test.each([
    ['what sets up a target', 'const RATE = {};\nRATE.by = 2;\nObject.freeze(RATE);'],
    ['a result that a target needs', 'const RATE = { by: 2, of: () => half(2) };\nRATE.one = half(2);'],
    [
      'what a class or an export needs',
      'const one = half(2);\nclass A { a = one; }\nconst b = half(4);\nexport { b };',
    ],
    ['another use of the same name', '[1].map((half) => half);'],
  ])('keeps %s', (_what, code) => expect(linesKept(code)).toEqual(code.split('\n')));
});

test.each([
  ['Old values', [], ['remove']],
  ['What must not change', [], ['quote']],
  ['Async functions', [], ['fetchPage']],
  ['A class', [], ['Counter']],
  ['Inheritance', ['Shipping'], ['Freight']],
  ['An interface', ['Careful'], ['Clever']],
  ['A buggy insertion sort', [], ['sort']],
])('a find in "%s" fails in the same way where it is added', async (title, right, wrong) => {
  const { source } = EXAMPLES.find((example) => example.title === title);
  const events = await eventsOf(source, right);
  const judged = events.filter(({ type }) => type === 'judged');
  expect(judged.map(({ name, finding }) => [name, finding.status])).toEqual(
    wrong.map((name) => [name, 'failed']),
  );

  const [{ name, finding }] = judged;
  const { callsGoAt } = events[0].targets.find((target) => target.name === name);
  const { code } = toProgram(`${source.slice(0, callsGoAt)}\n${finding.call}`, 'development', {});
  await expect(load(code)()).rejects.toThrow(finding.failure.headline);
});

test('a call goes after the comment that ends a line, or at the end of a file with no trial calls', () => {
  const before = `${HEAD}const RATE = { by: 2 }; // halves`;
  for (const rest of ['\n\n// Try it.\nhalf(1);\n', '\n'])
    expect(readSubject(before + rest).targets[0].callsGoAt).toBe(before.length);
});

test('top-level code that throws ends the search, with its error', async () => {
  expect((await eventsOf(`${HEAD}throw new RangeError('no');`)).at(-1)).toMatchObject({
    type: 'broke',
    isLoading: true,
    failure: { text: 'RangeError: no' },
  });
});

test.each([HEAD.replace('pre:', 'requires:'), `${HEAD}oops oops`])(
  'code with an error is not searched',
  async (source) => expect(await eventsOf(source)).toEqual([{ type: 'not-compiled' }]),
);
