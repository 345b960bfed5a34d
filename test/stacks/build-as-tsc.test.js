// `contract-macro build` beside the real tsc, on the same projects: the same words, exit code and files.
import { describe, expect, test } from 'vitest';
import {
  ACCOUNT,
  BANK,
  build,
  outcomeOf,
  projectOn,
  RELEASES,
  run,
  tsc,
  tsconfig,
} from './typescript/projects.js';

const NEWER = ['6.0', '7.0', '7.1'];
const COMMONJS = { 'package.json': '{}' };
const WRONG_TYPE = { 'src/account.ts': ACCOUNT.replace('sum >= 0', 'sum.length >= 0') };

/** `runs` is the built program. `only` names the releases, where an option is not in all or a case is slow. */
const CASES = {
  'maps and declarations': {
    options: { sourceMap: true, declaration: true, declarationMap: true },
    runs: 'dist',
  },
  'CommonJS for ES2015, with helpers and inline maps': {
    options: {
      module: 'commonjs',
      target: 'es2015',
      importHelpers: true,
      inlineSourceMap: true,
      inlineSources: true,
    },
    files: COMMONJS,
    runs: 'dist',
  },
  ES5: {
    options: { module: 'commonjs', target: 'es5', downlevelIteration: true, sourceMap: true },
    files: COMMONJS,
    runs: 'dist',
    only: ['5.9'],
  },
  'no outDir, assigned fields, a BOM and CRLF': {
    options: {
      outDir: undefined,
      useDefineForClassFields: false,
      emitBOM: true,
      newLine: 'crlf',
      sourceMap: true,
      declaration: true,
    },
    files: { 'src/account.ts': `\uFEFF${ACCOUNT.replaceAll('\n', '\r\n')}` },
    runs: 'src',
  },
  'a config elsewhere that extends another, and flags': {
    files: {
      'config/base.json': tsconfig(
        { rootDir: '..', outDir: '../never', composite: true, declarationDir: '../types' },
        {},
      ),
      'config/app.json': JSON.stringify({ extends: './base.json', include: ['../src'] }),
    },
    args: ['-p', 'config/app.json', '--outDir', 'out', '--sourceMap'],
    runs: 'out/src',
  },
  'a root that is inferred from files that are only imported': {
    files: {
      'tsconfig.json': tsconfig(
        { rootDir: undefined, declaration: true, sourceMap: true },
        { files: ['src/main.ts'] },
      ),
    },
    runs: 'dist',
    only: ['5.9'],
  },
  'a type error in a clause': {
    options: { sourceMap: true },
    files: WRONG_TYPE,
    args: ['--pretty'],
    status: 2,
  },
  noEmitOnError: { options: { noEmitOnError: true }, files: WRONG_TYPE, status: 1 },
  noEmit: { options: { noEmit: true }, only: NEWER },
  emitDeclarationOnly: { options: { declaration: true, emitDeclarationOnly: true }, only: NEWER },
  'a syntax error': {
    files: { 'src/account.ts': ACCOUNT.replace('let sum = 0', 'let sum = ') },
    status: 2,
    only: NEWER,
  },
  'a flag that tsc does not know': { args: ['--outFolder', 'x'], status: 1, only: NEWER },
  'a config that is not there': { args: ['-p', 'none.json'], status: 1, only: NEWER },
  'a config that is not JSON': {
    files: { 'tsconfig.json': tsconfig({}).replace('{', '{,') },
    status: 2,
    only: NEWER,
  },
};

const isOurs = (name) => /account\.|tsbuildinfo/.test(name);
const withoutOurs = (files) => Object.entries(files).filter(([name]) => !isOurs(name));

describe.each(Object.keys(RELEASES))('TypeScript %s', (release) => {
  const cases = Object.entries(CASES).filter(([, { only }]) => !only || only.includes(release));

  test.each(cases)('%s', async (name, { options, files, args = [], runs, status = 0 }) => {
    const project = await projectOn(release, options, { ...BANK, ...files });
    const theirs = outcomeOf(project, () => tsc(project, ...args));
    const ours = outcomeOf(project, () => build(project, args));

    expect({ ...ours, files: withoutOurs(ours.files) }).toEqual({
      ...theirs,
      files: withoutOurs(theirs.files),
    });
    expect(ours.status, ours.stdout).toBe(status);
    // A file that cannot be expanded has no JavaScript.
    const expected = Object.keys(theirs.files).filter((file) => name !== 'a syntax error' || !isOurs(file));
    expect(Object.keys(ours.files)).toEqual(expected);
    for (const [file, text] of Object.entries(ours.files)) {
      if (/account\.js$/.test(file)) expect(text).not.toMatch(/['"]contract\.macro['"]/);
      if (/account\.d\.ts$/.test(file)) expect(text).toContain('an amount of money');
    }
    if (!runs) return;

    const printed = run(project.write(ours.files), `${runs}/main.js`);
    expect(printed).toMatch(/^of 100 2 70\n.*precondition of Account\.withdraw failed.*total 3\n$/s);
    expect(printed).toContain('contract: src/account.ts:15:');
    expect(printed).toMatch(/RangeError: unlucky\n.*src.account\.ts:18:30\)\n.*src.main\.ts:8:/);
  });
});
