// Checks the arguments of `checkContract` and `checkClass`, so that a mistake in a test is not taken for a bug.
import type * as fc from 'fast-check';
import { formatValue } from '../runtime/violation/format.ts';

export function requireFunction(value: unknown, role: string): void {
  if (typeof value !== 'function')
    throw new TypeError(`${role} must be a function, not ${formatValue(value)}`);
}

export function requireArbitraries(value: unknown, owner: string): asserts value is fc.Arbitrary<unknown>[] {
  if (!Array.isArray(value)) {
    throw new TypeError(
      `${owner} needs an array with one arbitrary for each parameter, such as [fc.integer()]`,
    );
  }
  const index = value.findIndex((item) => typeof (item as fc.Arbitrary<unknown>)?.generate !== 'function');
  if (index < 0) return;
  throw new TypeError(
    `${owner}: item ${index} of the array, ${formatValue(value[index])}, is not a fast-check arbitrary. ` +
      'Write fc.integer() with its parentheses, or fc.constant(value) for a fixed argument.',
  );
}

/** What an option must be, in words and as a test. */
type Rule = [string, (value: unknown) => boolean];

const atLeast = (least: number): Rule => [
  `a whole number, ${least} or more`,
  (value) => Number.isInteger(value) && (value as number) >= least,
];

export const CHECK_OPTIONS: Record<string, Rule> = {
  numRuns: atLeast(1),
  seed: ['a number', Number.isFinite],
  maxSkipsPerRun: atLeast(0),
  timeout: atLeast(1),
  endOnFailure: ['true or false', (value) => typeof value === 'boolean'],
};

export const CLASS_OPTIONS: Record<string, Rule> = { ...CHECK_OPTIONS, maxCalls: atLeast(1) };

export function requireOptions(options: unknown, rules: Record<string, Rule>, owner: string): void {
  if (typeof options !== 'object' || !options) {
    throw new TypeError(`The options of ${owner} must be an object, such as { numRuns: 500 }`);
  }
  for (const [key, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, key)) {
      throw new TypeError(
        `${owner} has no option ${formatValue(key)}. It has ${Object.keys(rules).join(', ')}.`,
      );
    }
    const [wanted, isValid] = rules[key]!;
    if (value !== undefined && !isValid(value)) {
      throw new TypeError(`${owner}: ${key} must be ${wanted}, not ${formatValue(value)}`);
    }
  }
}
