import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { CODES } from '../src/diagnostics.ts';
import { resolveSettings, validateOptions } from '../src/options.ts';
import { packageRoot } from './support/babel.js';
import { blocksOf, expectCompileError, withImport } from './support/cases.js';
import { compile, doors, newFolder, write } from './support/project.js';

const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...fs
    .readdirSync(path.join(packageRoot, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => fs.readFileSync(path.join(packageRoot, page), 'utf8');
// A longer fence quotes output that has fences of its own.
const blocksIn = (page) => blocksOf(textOf(page).replace(/^````[^]*?^````$/gm, ''));
const isSample = ({ language, info }) => /^(js|ts)$/.test(language) && !/file=|expansion/.test(info);

function run({ name, code, options }) {
  const folder = newFolder();
  const settings = { name, folder, options: { count: false, ...options }, sourceMaps: 'inline' };
  const compiled = compile(withImport(code), settings).code;
  write(folder, name, compiled);
  const entry = write(
    folder,
    'main.js',
    `await import('./${name.replace(/ts$/, 'js')}').catch((error) => console.log(String(error)));`,
  );
  const { stdout, stderr, status } = spawnSync(process.execPath, ['--enable-source-maps', entry], {
    encoding: 'utf8',
  });
  return { compiled, printed: stdout + stderr, status };
}

describe.each(pages)('%s', (page) => {
  const blocks = blocksIn(page);
  for (const [index, block] of blocks.entries()) {
    if (!isSample(block)) continue;
    test(block.code.split('\n')[0], () => {
      if (Object.keys(doors).every((door) => expectCompileError(block, door))) return;
      const end = blocks.findIndex(
        (next, at) => at > index && next.language !== 'text' && !next.info.includes('expansion'),
      );
      const shown = blocks.slice(index + 1, end < 0 ? undefined : end);
      const { compiled, printed, status } = run(block);
      expect(printed).toBe(shown.find(({ language }) => language === 'text')?.code ?? '');
      expect(status).toBe(Number(/exits=(\d+)/.exec(block.info)?.[1] ?? 0));
      const expansion = shown.find(({ language }) => language === 'js');
      if (expansion) expect(compiled.replace(/__fail\(".*\);/g, '__fail(…);')).toContain(expansion.code);
    });
  }

  test('its links lead somewhere', () => {
    const prose = textOf(page).replace(/^(`{3,})[^]*?^\1$/gm, '');
    for (const [, file, anchor] of prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
      const target = file ? path.join(path.dirname(page), file) : page;
      expect(fs.existsSync(path.join(packageRoot, target)), target).toBe(true);
      if (!anchor) continue;
      const anchors = [...textOf(target).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
      expect(anchors, target).toContain(anchor);
    }
  });
});

test("the README's set-up is that of the set-up pages, which the hosts' tests run", () => {
  const configs = (page) =>
    blocksIn(page)
      .filter(({ info }) => info.includes('file='))
      .map(({ code }) => code);
  expect(configs('README.md')).toHaveLength(2);
  expect([...configs('docs/setup.md'), ...configs('docs/bundlers.md')]).toEqual(
    expect.arrayContaining(configs('README.md')),
  );
});

test('the sample options mean what their page says', () => {
  const options = validateOptions(
    JSON.parse(blocksIn('docs/options.md').find(({ language }) => language === 'json').code),
  );
  expect(resolveSettings(options, 'production', 'src/a.ts').modes).toMatchObject({
    pre: 'observe',
    post: 'off',
  });
  expect(resolveSettings(options, 'development', 'src/physics/a.ts').modes.pre).toBe('off');
});

test('every error code has its entry', () => {
  const entries = [...textOf('docs/errors.md').matchAll(/^## (.*)/gm)].map(([, code]) => code);
  expect(entries.sort()).toEqual([...CODES, 'invalid-option'].sort());
});

test('npm start shows an expansion and a violation', () => {
  const { stdout, status } = spawnSync(
    process.execPath,
    ['--import', 'contract.macro/register', 'examples/start.ts'],
    { cwd: packageRoot, encoding: 'utf8' },
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /const __result = [^]*ContractViolation: precondition of discount failed[^]*blame: the caller, at examples\/tour\/first-contract\.ts:\d+/,
  );
});
