import { transformSync } from '@babel/core';
import { describe, expect, test, vi } from 'vitest';
import { expand } from '../../playground/src/compiler/compile.ts';
import { EXAMPLES } from '../../playground/src/examples.ts';
import contract from '../../src/hosts/babel/plugin.ts';

const expandIn = (environment, source) => expand({ source, environment, options: {} });
const linesOf = (code) => code.split('\n').filter((line) => line.trim());

/** The output of the narrowest origin that starts with this text. */
function outputOf(source, text) {
  const { code, origins } = expandIn('development', source);
  const { lines } = origins.find(({ from }) => from === source.indexOf(text));
  return lines.map((line) => code.split('\n')[line - 1]).join('\n');
}

describe.each(EXAMPLES)('$title', ({ source }) => {
  test.each(['development', 'production'])('shows what the plugin writes in %s', (envName) => {
    const { code } = transformSync(source, {
      configFile: false,
      filename: 'playground.ts',
      envName,
      parserOpts: { plugins: ['typescript'] },
      plugins: [contract],
    });
    expect(linesOf(expandIn(envName, source).code)).toEqual(linesOf(code));
  });

  test("marks every line that uses a generated name, and none of the user's logging", () => {
    const { code, generatedLines } = expandIn('development', source);
    const unmarked = code.split('\n').filter((_line, index) => !generatedLines.includes(index + 1));
    expect(unmarked.filter((line) => line.includes('__'))).toEqual([]);
    expect(unmarked.join().split('console.log').length).toBe(source.split('console.log').length);
  });

  test('links every clause to some output', () => {
    const clauses = expandIn('development', source).origins.filter(({ isClause }) => isClause);
    const unlinked = clauses.filter(({ lines }) => lines.length === 0);
    expect(clauses).not.toEqual([]);
    expect(unlinked.map(({ from, to }) => source.slice(from, to))).toEqual([]);
  });
});

test.each([
  "import check from 'contract.macro';",
  "import { contract as check } from 'contract.macro';",
  "const { contract: check } = require('contract.macro');",
])('finds the clauses after %s', (head) => {
  const source = `${head}
const f = (a, b) => check({ pre: [() => a > 1, () => b > 2], body: () => a, post(r) { return r > 3; } });`;
  expect(outputOf(source, '() => a > 1').match(/[abr] > \d/g)).toEqual(['a > 1', 'a > 1']);
  expect(outputOf(source, 'pre:')).toMatch(/a > 1[^]*b > 2/);
  expect(outputOf(source, 'post(')).toContain('__result > 3');
});

test.each(['development', 'production'])(
  'a warning has its place in %s, where a comment can silence it',
  (environment) => {
    vi.spyOn(console, 'warn').mockImplementation(() => {});
    const source = "import { assert } from 'contract.macro';\nconst f = (n) => assert(0 < n < 9);";
    expect(expandIn(environment, source).warnings).toMatchObject([
      { code: 'chained-comparison', start: { line: 2, column: 24 }, end: { line: 2, column: 33 } },
    ]);
    expect(expandIn(environment, `${source} // contract-macro-ignore`).warnings).toEqual([]);
  },
);

test('neither environment counts checks, or imports anything but the runtime', () => {
  const options = { mode: { pre: 'enforce' } };
  for (const environment of ['development', 'production']) {
    const { code } = expand({ source: EXAMPLES[0].source, environment, options });
    expect(code.match(/from ".*"/g)).toEqual(['from "contract.macro/runtime"']);
    expect(code).not.toMatch(/countRun|listClauses|untrack/);
  }
});

test('blank lines are put back between statements, never inside a template', () => {
  const source = 'const a = 1;\n\nconst text = `x;\n\n${a}}\n\ny`;';
  expect(expandIn('development', source).code).toBe(source);
});
