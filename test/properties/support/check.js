import fc from 'fast-check';

const { PROPERTY_RUNS, PROPERTY_SEED, PROPERTY_SECONDS } = process.env;
const isLongRun = Boolean(PROPERTY_RUNS ?? PROPERTY_SECONDS);

/** The time limit of a test. A long run has none. */
export const timeout = isLongRun ? 0 : 300_000;

/**
 * Checks `predicate(value, count)`, where `count(name, amount)` tallies what the run exercised.
 * Gives the tallies, so that a test can tell that its generator still reaches what it is meant to.
 */
export async function check(name, arbitrary, quickRuns, predicate) {
  const counts = {};
  const count = (key, amount = 1) => void (counts[key] = (counts[key] ?? 0) + amount);
  const seed = Number(PROPERTY_SEED ?? 1);
  const property = fc.asyncProperty(arbitrary, async (value) => {
    await predicate(value, count);
    count('cases');
  });
  await fc.assert(property, {
    seed,
    numRuns: Number(PROPERTY_RUNS ?? (PROPERTY_SECONDS ? Number.MAX_SAFE_INTEGER : quickRuns)),
    ...(PROPERTY_SECONDS && { interruptAfterTimeLimit: PROPERTY_SECONDS * 1000 }),
    includeErrorInReport: true,
  });
  if (isLongRun) process.stdout.write(`${name}, seed ${seed}: ${JSON.stringify(counts)}\n`);
  return counts;
}
