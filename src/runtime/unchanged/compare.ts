// Compares recorded contents with present ones, breadth first, so that the shortest paths are found first.
//
// Each pair of objects is taken to be equal before its parts are compared, and a pair that is equal by what was
// taken already is skipped (Hopcroft and Karp's test of two automata). That ends cycles and keeps the work linear.
import type { Change, Changes, PathStep } from '../violation/details.ts';
import { isObject, isOpaque, readContents, type Contents } from './contents.ts';
import { ABSENT, pairParts } from './parts.ts';

/** The arguments of `unchanged`, by their source text. */
export type Roots = Record<string, unknown>;

export interface Recording {
  roots: Roots;
  contents: Map<unknown, Contents>;
}

/** What stood at one place, and what stands there now. A root has no parent, and its name as the step. */
interface Pair {
  before: unknown;
  after: unknown;
  parent: Pair | undefined;
  step: PathStep;
}

/** The name of the root that holds the `#private` fields of `this`. */
export const PRIVATE_FIELDS = '#';
const MAX_LISTED = 5;

export function findChanges(recording: Recording, roots: Roots): Changes | undefined {
  const changed = new Comparison(recording.contents).run(recording.roots, roots);
  if (!changed.length) return undefined;
  return { listed: changed.slice(0, MAX_LISTED).map(toChange), hasMore: changed.length > MAX_LISTED };
}

class Comparison {
  readonly #recorded: Map<unknown, Contents>;
  readonly #present = new Map<unknown, Contents>();
  readonly #queue: Pair[] = [];
  readonly #changed: Pair[] = [];
  #current: Pair | undefined;

  constructor(recorded: Map<unknown, Contents>) {
    this.#recorded = recorded;
    for (const contents of recorded.values()) contents.equalTo = undefined;
  }

  /** Gives the places that differ, and stops soon after it has more than can be listed. */
  run(before: Roots, after: Roots): Pair[] {
    for (const [step, value] of Object.entries(before)) {
      if (typeof value === 'function' && value === after[step])
        this.#queue.push({ before: value, after: value, parent: undefined, step });
      else this.#visit(value, after[step], step);
    }
    for (const pair of this.#queue) {
      if (this.#changed.length > MAX_LISTED) break;
      this.#compareObjects(pair);
    }
    return this.#changed;
  }

  readonly #visit = (before: unknown, after: unknown, step: PathStep): void => {
    if (isObject(before) && isObject(after)) this.#queue.push({ before, after, parent: this.#current, step });
    else if (!Object.is(before, after) && this.#changed.length <= MAX_LISTED)
      this.#changed.push({ before, after, parent: this.#current, step });
  };

  #compareObjects(pair: Pair): void {
    const before = this.#recorded.get(pair.before)!;
    let after = this.#present.get(pair.after);
    if (!after) this.#present.set(pair.after, (after = readContents(pair.after as object)));

    const isReplaced = before.type !== after.type || (pair.before !== pair.after && isOpaque(before));
    if (isReplaced) return void this.#changed.push(pair);
    if (!takeAsEqual(before, after)) return;
    if (before.kind === 'date' && !Object.is(before.items[0], after.items[0]))
      this.#changed.push({ ...pair, before: new Date(before.items[0] as number) });
    this.#current = pair;
    pairParts(before, after, this.#visit);
  }
}

/** False if the two were taken as equal already. */
function takeAsEqual(one: Contents, other: Contents): boolean {
  const [first, second] = [representativeOf(one), representativeOf(other)];
  if (first !== second) second.equalTo = first;
  return first !== second;
}

function representativeOf(contents: Contents): Contents {
  let found = contents;
  while (found.equalTo) {
    // Each step also halves the way for the next search.
    found.equalTo = found.equalTo.equalTo ?? found.equalTo;
    found = found.equalTo;
  }
  return found;
}

function toChange(pair: Pair): Change {
  const steps: PathStep[] = [];
  for (let at: Pair | undefined = pair; at; at = at.parent) steps.push(at.step);
  const root = steps.pop() as string;
  return {
    root: root === PRIVATE_FIELDS ? 'this' : root,
    path: steps.reverse(),
    ...(pair.before !== ABSENT && { before: pair.before }),
    ...(pair.after !== ABSENT && { after: pair.after }),
  };
}
