import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';

const root = new URL('../../', import.meta.url);
const require = createRequire(import.meta.url);
const formats = [
  {
    type: 'module',
    file: 'dist/index.mjs',
    load: () => import(new URL('dist/index.mjs', root).href),
    program: "import { contract } from 'contract.macro';",
  },
  {
    type: 'commonjs',
    file: 'dist/index.cjs',
    load: () => require('../../dist/index.cjs'),
    program: "const { contract } = require('contract.macro');",
  },
];

describe.each(formats)('a file that was not compiled ($type)', ({ type, file, load, program }) => {
  test('stops at its first contract, with the set-up steps and its own place', () => {
    const source = `${program}\nfunction withdraw() { contract({ pre: () => true }); }\nwithdraw();`;
    const { status, stderr } = spawnSync(process.execPath, [`--input-type=${type}`, '--eval', source], {
      cwd: fileURLToPath(root),
      encoding: 'utf8',
    });
    expect(status).toBe(1);
    expect(stderr).toContain('was not compiled');
    expect(stderr).toContain("plugins: ['macros']");
    expect(stderr).toContain('module:contract.macro/babel');
    expect(stderr).toContain('contract.macro/vite');
    expect(stderr).toContain('node --import contract.macro/register');
    expect(stderr.match(/^ +at (\w+)/m)[1]).toBe('withdraw');
  });

  test.each([
    'contract',
    'contract.class',
    'contract.interface',
    'contract.loop',
    'contract.batch',
    'contract.debug',
    'contract.version',
    'assert',
    'old',
    'current',
    'unchanged',
  ])('%s() throws and names itself', async (name) => {
    const stub = name.split('.').reduce((owner, key) => owner[key], await load());
    expect(() => stub(true)).toThrow(`${name}() ran, so the file that calls it was not compiled`);
    expect(stub).toThrow(expect.objectContaining({ code: 'not-compiled' }));
  });

  test('can import every name', async () => {
    const macros = await load();
    expect(Object.keys(macros).sort()).toEqual([
      '__result',
      'assert',
      'contract',
      'current',
      'default',
      'old',
      'unchanged',
    ]);
    expect(macros.default).toBe(macros.contract);
  });

  test('pulls nothing else into a bundle', () => {
    const code = readFileSync(new URL(file, root), 'utf8');
    expect(code).toContain('was not compiled');
    expect(code).not.toMatch(/^import\b|^export .* from |\b(require|import)\(/m);
  });
});
