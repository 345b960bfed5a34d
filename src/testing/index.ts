export { checkClass, type ClassOptions, type Methods } from './check-class.ts';
export { checkContract } from './check-contract.ts';
export { CheckError } from './errors.ts';
export type { Arbitraries } from './sample.ts';
export type { CheckOptions } from './search.ts';
