// `checkContract`: random calls of a function, with its contracts as the test.
import * as fc from 'fast-check';
import { inert } from '../runtime/violation/text.ts';
import { showArguments } from './errors.ts';
import { freshValue, generatedValue, samplesOf, type Arbitraries } from './sample.ts';
import { Search, type CheckOptions } from './search.ts';
import { nameOf } from './target.ts';
import { CHECK_OPTIONS, requireArbitraries, requireFunction, requireOptions } from './validate.ts';

/**
 * Calls `fn` on generated arguments, with its contracts as the test. Input that fails its own `pre` is discarded.
 * Any other violation or error rejects with a `CheckError` that shows the smallest input found. So does a run
 * that discards nearly all input, or in which no contract ran.
 *
 * @example
 * await checkContract(gcd, [fc.nat(), fc.nat()]);
 */
export async function checkContract<Args extends unknown[]>(
  fn: (...args: Args) => unknown,
  arbitraries: Arbitraries<[...Args]>,
  options: CheckOptions = {},
): Promise<void> {
  requireFunction(fn, 'The first argument of checkContract');
  requireArbitraries(arbitraries, 'checkContract');
  requireOptions(options, CHECK_OPTIONS, 'checkContract');
  const target = { fn: fn as never };
  const name = inert(nameOf(target.fn));
  const subject = name || 'the function';
  const search = new Search(subject, options);

  const { details, finding } = await search.run(samplesOf(arbitraries), async (samples, tell) => {
    const args = samples.map(freshValue);
    const story = { calls: [`${name}(${showArguments(args)})`], counterexample: samples.map(generatedValue) };
    tell(story);
    const outcome = await search.call(name, target, args, story);
    fc.pre(outcome.status !== 'discarded');
    return outcome.status === 'failed' ? { ...story, cause: outcome.thrown } : undefined;
  });

  const { seed, numRuns, numSkips } = details;
  if (finding) throw search.failure(finding, seed, 'on this input');
  if (details.failed && !details.interrupted) throw search.tooManyDiscards(subject, numSkips, numRuns, seed);
  search.requireSound(details);
}
