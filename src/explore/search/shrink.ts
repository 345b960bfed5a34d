// Makes a failing input as small as it can, one simpler step at a time.
import { simplerAt } from '../values/simpler.ts';
import { placesIn, type Value } from '../values/value.ts';

/** `stillFails` gives the input to go on with, which it may have cut down itself, or nothing. */
export async function shrink(
  input: Value,
  stillFails: (input: Value) => Promise<Value | undefined>,
  mustStop: () => boolean,
): Promise<Value> {
  let best = input;

  async function improveAt(index: number): Promise<boolean> {
    const place = placesIn(best)[index];
    for (const candidate of place ? simplerAt(best, place) : []) {
      if (mustStop()) return false;
      const failing = await stillFails(candidate);
      if (!failing) continue;
      best = failing;
      return true;
    }
    return false;
  }

  for (let hasImproved = true; hasImproved;) {
    hasImproved = false;
    for (let index = 0; index < placesIn(best).length && !mustStop(); index++)
      while (await improveAt(index)) hasImproved = true;
  }
  return best;
}
