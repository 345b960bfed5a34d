import { expect } from 'vitest';

/** A small app that breaks a precondition, and then throws from the body of a function with a contract. */
export const app = {
  'src/half.js': `import { contract } from 'contract.macro';

export function half(evenNumber) {
  contract({
    pre: () => evenNumber % 2 === 0,
    post: (result) => result * 2 === evenNumber,
  });
  if (evenNumber < 0) throw new RangeError('negative');
  return evenNumber / 2;
}
`,
  'src/main.js': `import { half } from './half.js';

for (const input of [8, 3, -2]) {
  try {
    console.log('half', half(input));
  } catch (error) {
    console.log(error.stack);
  }
}
`,
};

export function expectChecked(output) {
  expect(output).toContain('half 4');
  expect(output).toContain('precondition of half failed: evenNumber % 2 === 0\n  evenNumber = 3');
  expect(output).toContain('contract: src/half.js:5:16');
}

/** The stack, read through the build's source map, has the lines of the condition, the call and the body. */
export function expectMapped(output) {
  expect(output).toMatch(/blame: the caller, at \S*src\/main\.js:5:/);
  expect(output).toMatch(/contract: .*\n +at .*src\/half\.js:5:\d+\)?\n +at .*src\/main\.js:5:/);
  expectBodyMapped(output);
}

export function expectBodyMapped(output) {
  expect(output).toMatch(/RangeError: negative\n +at .*src\/half\.js:8:\d+/);
}

export function expectUnchecked(output) {
  expect(output).toContain('half 4\nhalf 1.5\nRangeError');
}

export function expectNoTrace(bundle) {
  expect(bundle).not.toMatch(/contract\.macro|ContractViolation|blame|precondition|\.[jt]sx?:\d+:\d+/);
}

/** A module that compiles with one warning. */
export const warned = `import { contract } from 'contract.macro';
export function top(stack) {
  contract({ pre: () => stack.pop() !== undefined });
}
`;

export function expectWarnedOnce(output) {
  expect(output.match(/\[mutator-call\]/g), output).toHaveLength(1);
  expect(output).toMatch(/warned\.[jt]s:3:\d+/);
}

/** The same app in TypeScript. */
export const typedApp = {
  'src/half.ts': app['src/half.js'].replace('(evenNumber)', '(evenNumber: number)'),
  'src/main.ts': app['src/main.js'],
};

/** Lets the expectations above read the output of `typedApp`. */
export const untyped = (output) => output.replace(/\.ts\b/g, '.js');
