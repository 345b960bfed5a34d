/** These need no network, but start many processes or compile a great deal, so they run with the stacks. */
export const SLOW_TESTS = [
  'test/cli/output.test.js',
  'test/examples/algorithms.test.js',
  'test/examples/tour.test.js',
  'test/explore/command.test.js',
  'test/hosts/output.test.js',
  'test/hosts/splice.test.js',
  'test/neighbours/coverage.test.js',
  'test/neighbours/presets.test.js',
  'test/neighbours/react.test.js',
  'test/scopes.test.js',
  'test/source.test.js',
  'test/testing/contract-ran.test.js',
  'test/testing/own-pre.test.js',
  'test/types/types.test.js',
];
