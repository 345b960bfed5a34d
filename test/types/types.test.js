import { expect, test } from 'vitest';
import { typeCheck } from './type-check.js';

test('the built declarations pass the type tests', async () => {
  expect(await typeCheck('test/types')).toEqual({ passed: true, output: '' });
});

test('the example algorithms type-check', async () => {
  expect(await typeCheck('examples/algorithms')).toEqual({ passed: true, output: '' });
});
