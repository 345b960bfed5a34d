import type { Options } from '../../options.ts';

/** A check that is too slow to run always is just what a search for bugs is for, so every debug level is on. */
export const EVERY_CHECK: Options = { mode: 'enforce', messages: 'values', debug: 1000, count: false };
