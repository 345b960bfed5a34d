// `contract.macro/jest`, before the real ts-jest and @swc/jest.
import fs from 'node:fs';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { expectWarnedOnce, typedApp, warned } from '../hosts/support/app.js';
import { uncoveredLines } from '../hosts/support/coverage.js';
import { documented } from '../hosts/support/project.js';
import { installedProject } from '../hosts/support/tarball.js';

const TOOLS = [
  'jest@30.5.2',
  '@types/jest@30.0.0',
  'ts-jest@29.4.15',
  'typescript@5.9.3',
  '@swc/jest@0.2.39',
  '@swc/core@1.16.31',
];
const compilerOptions = {
  strict: true,
  target: 'es2022',
  module: 'commonjs',
  skipLibCheck: true,
  types: ['jest'],
};

const files = {
  'package.json': '{}',
  'tsconfig.json': JSON.stringify({ compilerOptions }),
  'src/half.ts': typedApp['src/half.ts'].replace('(result)', '(result: number)'),
  'src/warned.ts': warned.replace('(stack)', '(stack: number[])'),
  // Its expansion would not type-check, and would not tell its importers the truth.
  'src/box.ts': `import { assert, contract } from 'contract.macro';
export class Box {
  static { contract.class(this, { doubleCheck: (self) => self.size > 0 }); }
  constructor(private size: number) {}
  label(name?: string): string {
    assert(name !== undefined);
    if (this.size > 9) return 'large';
    return name.toUpperCase();
  }
}
export class Crate extends Box {
  static { contract.class(this, { doubleCheck: (self) => self instanceof Box }); }
}`,
  'src/half.test.ts': `import { half } from './half';
import './warned';
test('passes', () => expect(half(8)).toBe(4));
test('breaks the contract', () => {
  half(5);
});
test('throws from the body', () => void half(-2));`,
  'src/box.test.ts': `import { Box, Crate } from './box';
import './warned';
test('a subclass is one', () => expect(new Crate(1)).toBeInstanceOf(Box));
test('a subclass keeps its constructor', () => expect(new Crate(1).label('a')).toBe('A'));`,
};

let project;
beforeAll(async () => {
  project = await installedProject(files, TOOLS);
});

async function jest(args, env) {
  const flags = ['--no-watchman', '--cacheDirectory=.cache', ...args];
  return (await project.attempt('node', ['node_modules/jest/bin/jest.js', ...flags], env)).output;
}

function configure(options, more) {
  const config = { transform: { '\\.ts$': ['contract.macro/jest', options] }, ...more };
  project.write({ 'jest.config.cjs': `module.exports = ${JSON.stringify(config)};` });
}

function expectViolation(output) {
  expect(output).toMatch(/Tests: +2 failed, \d passed/);
  expect(output).toContain('evenNumber = 5');
  expect(output).toContain('contract: src/half.ts:5:16');
  expect(output).toMatch(/> +5 \| +pre: \(\) => evenNumber % 2 === 0/);
  expect(output).toMatch(/> +8 \| +if \(evenNumber < 0\) throw/);
}

describe.each(['ts-jest', '@swc/jest'])('%s', (transformer) => {
  beforeEach(() => void project.write(documented(transformer)));

  test('reports on the lines of the source, and warns once, from the cache too', async () => {
    for (const flag of ['--maxWorkers=2', '--runInBand']) {
      const output = await jest([flag]);
      expectViolation(output);
      expect(output).toContain('blame: the caller, at src/half.test.ts:5:');
      expectWarnedOnce(output);
    }
  });

  test('compiles the contracts in test files too', async () => {
    const suite = `import { assert } from 'contract.macro';
      const positive = (n: number) => { assert(n > 0); };
      test('checks', () => expect(() => positive(0)).toThrow('n > 0'));`;
    project.write({ 'own/a.test.ts': suite, 'own/b.test.ts': suite });
    const output = await jest(['own/', '--runInBand']);
    fs.rmSync(project.path('own'), { recursive: true });
    expect(output).toMatch(/Tests: +2 passed, 2 total/);
  });

  test('does not take checks from the cache in production', async () => {
    expect(await jest(['half'], { NODE_ENV: 'production' })).toMatch(/Tests: +1 failed, 2 passed/);
  });

  test("counts only the user's own code as not covered", async () => {
    await jest(['box', '--coverage', '--coverageReporters=json']);
    const report = JSON.parse(project.read('coverage/coverage-final.json'))[project.path('src/box.ts')];
    expect(uncoveredLines(report)).toEqual({ statements: [7], branches: [7], functions: [] });
  });

  test('runs ES modules', async () => {
    const theirs = { 'ts-jest': { useESM: true, tsconfig: { ...compilerOptions, module: 'esnext' } } };
    configure({ transformer: [transformer, theirs[transformer] ?? {}] }, { extensionsToTreatAsEsm: ['.ts'] });
    expectViolation(await jest(['half'], { NODE_OPTIONS: '--experimental-vm-modules' }));
  });
});

test('ts-jest finds type errors in a clause that is off, and in the use of a marked class', async () => {
  configure({ transformer: 'ts-jest', mode: { pre: 'off' } });
  project.write({
    'wrong/clause.test.ts': `import { contract } from 'contract.macro';
      export const f = (n: number) => contract({ pre: () => n.length > 0, body: () => n });`,
    'wrong/use.test.ts': "import { Crate } from '../src/box';\nnew Crate('one');",
  });
  const output = await jest(['wrong', '--runInBand']);
  expect(output.match(/\S+ - error TS\d+/g).sort()).toEqual([
    'wrong/clause.test.ts:2:63 - error TS2339',
    'wrong/use.test.ts:2:11 - error TS2345',
  ]);
});

test.each([[['--runInBand']], [['--maxWorkers=2']]])(
  'an error in a file is shown once, with %j',
  async (flags) => {
    configure({ transformer: '@swc/jest' });
    const imports = "import { contract } from 'contract.macro';";
    project.write({
      'broken/key.ts': `${imports}\nexport const f = (n) => contract({ pree: () => n > 0, body: () => n });`,
      'broken/syntax.ts': `${imports}\nexport const g = (n) => n +;`,
      'broken/key.test.ts': "test('loads', () => void require('./key'));",
      'broken/first.test.ts': "import './key';",
      'broken/syntax.test.ts': "import './syntax';",
    });
    const output = await jest(['broken', ...flags]);
    expect(output.match(/Fix: Did you mean `pre`/g), output).toHaveLength(2);
    expect(output.match(/> 2 \| export const g/g), output).toHaveLength(1);
    expect(output).not.toContain('transformIgnorePatterns');
  },
);

test.each([
  [{ transformer: 'ts-jets' }, "'ts-jets', which is not installed"],
  [{ transformer: 3 }, 'the option `transformer` must be a name'],
  [{ transformer: 'ts-jest', useESM: true }, 'unknown option `useESM`'],
])('%j is refused', async (options, expected) => {
  configure(options);
  expect(await jest(['half'])).toContain(expected);
});
