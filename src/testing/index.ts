// `contract.macro/testing`: property tests from contracts, on fast-check.
export { checkClass, type ClassOptions, type Maker, type Methods } from './check-class.ts';
export { checkContract } from './check-contract.ts';
export { CheckError } from './errors.ts';
export type { Arbitraries } from './sample.ts';
export type { CheckOptions } from './search.ts';
