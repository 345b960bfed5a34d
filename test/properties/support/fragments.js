import fc from 'fast-check';
import { Dice } from './dice.js';

/*
 * Generated code is a tree of fragments that prints in several forms: `plain` has no contracts, `contract` has them,
 * and `reference` spells out what they mean. No form is derived from another, so none relies on the compiler.
 */

export function js(strings, ...holes) {
  return strings.flatMap((text, index) => (index < holes.length ? [text, holes[index]] : [text]));
}

/** A fragment that differs by form. A form that is left out prints nothing. */
export function forms(byForm) {
  return { byForm };
}

/** A string literal that holds the `contract` form of a fragment. */
export function quoted(fragment) {
  return { quoted: fragment };
}

export function joined(fragments, separator = ', ') {
  return fragments.flatMap((fragment, index) => (index ? [separator, fragment] : [fragment]));
}

/** Marks what shrinking may replace: by `simplest`, or by a fragment inside it that has the same `simplest`. */
export function replaceable(simplest, content) {
  return { simplest, content };
}

function childrenOf(fragment, form, edits) {
  if (Array.isArray(fragment)) return fragment;
  if (fragment.byForm) return [fragment.byForm[form]];
  return [edits.has(fragment) ? edits.get(fragment) : fragment.content];
}

function print(fragment, form, edits) {
  if (fragment === undefined || fragment === false) return '';
  if (typeof fragment !== 'object') return String(fragment);
  if (fragment.quoted) return JSON.stringify(print(fragment.quoted, 'contract', edits));
  let text = '';
  for (const child of childrenOf(fragment, form, edits)) text += print(child, form, edits);
  return text;
}

function replaceablesIn(fragment, edits) {
  if (typeof fragment !== 'object') return [];
  const inside = childrenOf(fragment, 'contract', edits).flatMap((child) => replaceablesIn(child, edits));
  return 'simplest' in fragment && !edits.has(fragment) ? [fragment, ...inside] : inside;
}

function sample(generated, edits, lastEdit) {
  const printed = (form) => print(generated.root, form, edits);
  const value = {
    ...generated,
    isShrunk: edits.size > 0,
    print: printed,
    [fc.toStringMethod]: () => `\n${printed('contract')}\n`,
  };
  return new fc.Value(value, { generated, edits, lastEdit });
}

function* simplifications({ generated, edits, lastEdit }) {
  const candidates = replaceablesIn(generated.root, edits);
  // Going on from the last success saves trying the same failures again after each one.
  for (const step of candidates.keys()) {
    const index = (lastEdit + step) % candidates.length;
    const fragment = candidates[index];
    const inner = replaceablesIn(fragment.content, edits).filter(
      ({ simplest }) => simplest === fragment.simplest,
    );
    for (const replacement of [fragment.simplest, ...inner.slice(0, 6)])
      yield sample(generated, new Map(edits).set(fragment, replacement), index);
  }
}

class Generated extends fc.Arbitrary {
  constructor(make) {
    super();
    this.make = make;
  }

  generate(random) {
    return sample(this.make(new Dice(random.nextInt())), new Map(), 0);
  }

  canShrinkWithoutContext() {
    return false;
  }

  shrink(_value, context) {
    return fc.stream(simplifications(context));
  }
}

/** An arbitrary from `make(dice)`, which gives `{ root }` and any other facts about the code. */
export function generatedCode(make) {
  return new Generated(make);
}
