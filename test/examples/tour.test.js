import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { transformFileSync } from '@babel/core';
import { expect, test } from 'vitest';
import contract from '../../src/hosts/babel/plugin.ts';

const root = fileURLToPath(new URL('../..', import.meta.url));

const TOUR = {
  'first-contract': {
    logs: ['25% off 80 is 60'],
    violation: {
      kind: 'pre',
      blame: 'caller',
      condition: 'percent >= 0 && percent <= 100',
      values: { percent: 120 },
    },
  },
  'old-values': {
    logs: ['in the cart: tea, milk, bread'],
    violation: { kind: 'post', blame: 'callee', values: { 'cart.length': 1, 'old(cart.length)': 3 } },
  },
  unchanged: {
    logs: ['a small order costs 8'],
    violation: { kind: 'post', message: expect.stringContaining('order.lines[1].qty: 10 → 9') },
  },
  async: {
    logs: ['page 0: a, b'],
    violation: { kind: 'post', functionName: 'fetchPage', values: { 'found.length': 3, size: 2 } },
  },
  class: {
    logs: ['count: 1', 'count: 2'],
    violation: {
      kind: 'doubleCheck',
      phase: 'exit',
      functionName: 'Counter.increment',
      values: { 'self.#count': 3 },
    },
  },
  're-entrancy': {
    logs: ['paid 100'],
    violation: { kind: 'doubleCheck', phase: 'entry', blame: 'caller', functionName: 'Account.withdraw' },
  },
  inheritance: {
    logs: ['200 kg costs 90'],
    violation: { kind: 'post', condition: 'euros > 0', values: { euros: -8 } },
  },
  interface: {
    logs: ['Careful rounds 2.75 to 3', 'Careful rounds -2.75 to -3', 'Clever rounds 2.75 to 3'],
    violation: { kind: 'post', functionName: 'Clever.round', values: { x: -2.75, y: -2 } },
  },
  'insertion-sort': {
    logs: ['sorted: 1 3 4'],
    violation: { kind: 'loop.invariant', iteration: 3, values: { 'v.slice(0, i)': [2, 1, 4, 5] } },
  },
  'find-a-bug': { logs: ['9:30 pm is minute 1290', 'the file has 1.2 MB', 'the volume is 10'] },
  production: { logs: ['median: 7'] },
};

const REPORT_VIOLATION = `process.on('uncaughtException', (error) => {
  const fields = Object.getOwnPropertyNames(error).filter((name) => name !== 'toJSON').map((name) => [name, error[name]]);
  console.error(JSON.stringify(Object.fromEntries(fields)));
});`;

function run(name, envName, options = {}) {
  const { code } = transformFileSync(`${root}examples/tour/${name}.ts`, {
    configFile: false,
    cwd: root,
    envName,
    plugins: [[contract, options]],
    presets: ['@babel/preset-typescript'],
  });
  const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module'], {
    cwd: root,
    input: REPORT_VIOLATION + code,
    encoding: 'utf8',
  });
  return { code, logs: stdout.trimEnd().split('\n'), violation: stderr ? JSON.parse(stderr) : undefined };
}

test('every example is listed here', () => {
  const files = readdirSync(`${root}examples/tour`).filter((file) => file.endsWith('.ts'));
  expect(files.map((file) => file.slice(0, -3)).sort()).toEqual(Object.keys(TOUR).sort());
});

test.each(Object.entries(TOUR))('%s shows what it says', (name, { logs, violation }) => {
  expect(run(name, 'development')).toMatchObject({
    logs,
    violation: violation && { name: 'ContractViolation', ...violation },
  });
});

test.each(Object.entries(TOUR))('%s runs to its end in production, with no runtime', (name, { logs }) => {
  const result = run(name, 'production');
  expect(result.violation).toBeUndefined();
  expect(result.logs.slice(0, logs.length)).toEqual(logs);
  expect(result.code).not.toContain('contract.macro');
});

test('without the check on entry, the account pays twice before it is found out', () => {
  expect(run('re-entrancy', 'development', { invariantOnEntry: false })).toMatchObject({
    logs: ['paid 100', 'paid 100'],
    violation: { kind: 'doubleCheck', phase: 'exit', blame: 'callee' },
  });
});
