// Solves a numeric comparison whose sides are computed from the input, such as `3 * a + b === 1007`. It moves one or
// two numbers, sees how the difference of the sides answers, and follows that slope to zero.
import type { Generator } from '../values/generate.ts';
import type { Anatomy } from '../values/mutate.ts';
import { tidy } from '../values/numbers.ts';
import { isNumeric, rewrite, type Value } from '../values/value.ts';

const MOST_STEPS = 12;

/** Runs an input, and gives the left side less the right: NaN if the run did not get that far. */
export type Measure = (input: Value) => Promise<number>;

/** Gives the input that came nearest, if it came nearer than `difference`. */
export async function solveBySecant(
  input: Anatomy,
  difference: number,
  measure: Measure,
  generator: Generator,
): Promise<Value | undefined> {
  const move = pickDirection(input, generator);
  if (!move) return undefined;
  let [last, lastDifference] = [0, difference];
  let step = generator.random.sign();
  let best: Value | undefined;
  let least = Math.abs(difference);

  for (let count = 0; count < MOST_STEPS; count++) {
    const moved = move.by(step);
    const now = await measure(moved);
    if (Math.abs(now) < least) [best, least] = [moved, Math.abs(now)];
    if (now === 0) {
      // A strict comparison turns only just past the point where its sides meet.
      const past = move.by(step + Math.sign(step));
      return count > 0 && (await measure(past)) === 0 ? past : moved;
    }
    let next: number;
    if (Number.isNaN(now)) next = count ? (last + step) / 2 : -step;
    else if (now === lastDifference) next = count < 2 ? step * 16 : NaN;
    else next = step - (now * (step - last)) / (now - lastDifference);
    if (!Number.isNaN(now)) [last, lastDifference] = [step, now];

    next = move.isWhole ? Math.round(next) : tidy(next);
    if (!Number.isFinite(next) || next === step || (next === last && count > 0)) break;
    step = next;
  }
  return best;
}

/** A second number moves in step with the first, so that an equation between them which holds goes on holding. */
function pickDirection(
  { root, places }: Anatomy,
  generator: Generator,
): { by(step: number): Value; isWhole: boolean } | undefined {
  const { random } = generator;
  const numbers = places.map(({ value }) => value).filter(isNumeric);
  if (!numbers.length) return undefined;
  const first = random.pick(numbers);
  const second = random.chance(0.3) ? random.pick(numbers) : undefined;
  const ratio = random.sign() * random.pick([1, 1, 1, 1, 2, 3]);
  const shift = (value: Value, step: number): Value =>
    generator.number(value.shape, tidy(Number(value.atom) + step));
  return {
    by: (step) =>
      rewrite(root, (each) =>
        each === first ? shift(each, step) : each === second ? shift(each, step * ratio) : each,
      ),
    isWhole: Number.isInteger(Number(first.atom)) && random.chance(0.85),
  };
}
