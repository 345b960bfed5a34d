import asyncFunction from '../../examples/tour/async.ts?raw';
import counter from '../../examples/tour/class.ts?raw';
import findABug from '../../examples/tour/find-a-bug.ts?raw';
import firstContract from '../../examples/tour/first-contract.ts?raw';
import inheritance from '../../examples/tour/inheritance.ts?raw';
import insertionSort from '../../examples/tour/insertion-sort.ts?raw';
import rounders from '../../examples/tour/interface.ts?raw';
import oldValues from '../../examples/tour/old-values.ts?raw';
import production from '../../examples/tour/production.ts?raw';
import reEntrancy from '../../examples/tour/re-entrancy.ts?raw';
import unchanged from '../../examples/tour/unchanged.ts?raw';
import { withUnixNewlines } from './work.ts';

export interface Example {
  title: string;
  source: string;
}

const example = (title: string, text: string): Example => ({ title, source: withUnixNewlines(text) });

export const DEFAULT_EXAMPLE: Example = example('A first contract', firstContract);

export const EXAMPLES: readonly Example[] = [
  DEFAULT_EXAMPLE,
  example('Old values', oldValues),
  example('What must not change', unchanged),
  example('Async functions', asyncFunction),
  example('A class', counter),
  example('Re-entrancy', reEntrancy),
  example('Inheritance', inheritance),
  example('An interface', rounders),
  example('A buggy insertion sort', insertionSort),
  example('Two hidden bugs', findABug),
  example('Production elision', production),
];

export function exampleOf(source: string): Example | undefined {
  return EXAMPLES.find((candidate) => candidate.source === source);
}
