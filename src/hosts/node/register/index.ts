/* `node --import contract.macro/register app.ts` */

import { type Options, validateOptions } from '../../../options.ts';
import { environmentOptions } from '../environment-options.ts';
import { areHooksInstalled, installHooks } from './install.ts';

const MOCHA = /(?:^|[\\/])(?:_?mocha$|node_modules[\\/]mocha[\\/])/;

/**
 * Sets the options for the files that are loaded from now on. Call it in a file of its own, and give that file to
 * `node --import`: the imports of the file that calls it have been compiled by then.
 */
export function register(options?: Options): void {
  installHooks({ options: { ...(isTestRun() && { count: true }), ...validateOptions(options) } });
}

export default register;

/** Other test runners say so in `NODE_ENV`, which turns `count` on by itself. */
function isTestRun(): boolean {
  return (
    'NODE_TEST_CONTEXT' in process.env ||
    process.execArgv.includes('--test') ||
    MOCHA.test(process.argv[1] ?? '')
  );
}

// The other build of this file may have been given options already.
if (!areHooksInstalled()) register(environmentOptions());
