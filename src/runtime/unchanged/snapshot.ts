// `unchanged(order, this)`, for compiled code. It passes the values by their source text, once on entry and again for
// each check:
//
//   const __before = __snapshot({ order, this: this, "#": { "#entries": this.#entries } }, "src/a.ts:3:21");
//   if (!__isUnchanged(__before, { order, this: this, "#": { "#entries": this.#entries } })) …
import { isFirst } from '../state.ts';
import type { Changes } from '../violation/details.ts';
import { warn } from '../warn.ts';
import { findChanges, PRIVATE_FIELDS, type Recording, type Roots } from './compare.ts';
import { isObject, isOpaque, readContents, type Contents } from './contents.ts';

export interface Snapshot extends Recording {
  /** What the last comparison found, for a failure to list. */
  changes: Changes | undefined;
}

/** Records the contents of every object that the values lead to. `place` is for a warning. */
export function snapshot(roots: Roots, place: string): Snapshot {
  const contents = new Map<unknown, Contents>();
  const record = (value: unknown): void => {
    if (isObject(value) && !contents.has(value)) contents.set(value, readContents(value));
  };
  for (const root of Object.values(roots)) {
    // A function is a leaf, unless it is asked about by name: a static method's `this` is one.
    if (typeof root === 'function') contents.set(root, readContents(root));
    else record(root);
  }
  // A Map's iterator also visits what is added on the way, so the walk needs no recursion.
  for (const found of contents.values()) {
    found.bytes = found.bytes?.slice();
    found.values.forEach(record);
    found.items.forEach(record);
    found.mapped.forEach(record);
  }
  const taken = { roots, contents, changes: undefined };
  warnOfHiddenState(taken, place);
  return taken;
}

export function isUnchanged(before: Snapshot, roots: Roots): boolean {
  before.changes = findChanges(before, roots);
  return !before.changes;
}

function warnOfHiddenState({ roots, contents }: Recording, place: string): void {
  for (const [name, value] of Object.entries(roots)) {
    const found = contents.get(value);
    if (!found || !isOpaque(found) || found.keys.length) continue;
    if (name === 'this' && roots[PRIVATE_FIELDS]) continue;
    if (!isFirst('unchanged ' + place)) return;
    warn(
      `unchanged at ${place} cannot see inside a value whose state is all hidden, and only checks that it is the ` +
        'same object. Pass what can be read from it instead, as in unchanged(url.href).',
    );
  }
}
