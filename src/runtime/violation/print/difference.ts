// Shows two long strings around their first difference, where the start of each would look the same.
import { inert } from '../text.ts';
import { MAX_SCRUBBED, type Secrets } from './secrets.ts';

/** Shorter strings are easy to compare whole. */
const LONG = 100;
const BEFORE = 30;
const AFTER = 50;

export function firstDifference(a: string, b: string): number {
  let index = 0;
  while (index < a.length && a[index] === b[index]) index++;
  return index;
}

/** Whether two strings agree for longer than an excerpt would show. */
export function beginAlike(a: string, b: string): boolean {
  return firstDifference(a, b) > BEFORE;
}

/** The part of `value` in which it first differs from `other`, if both are strings and one is long. */
export function printDifference(value: unknown, other: unknown, secrets: Secrets): string | undefined {
  if (typeof value !== 'string' || typeof other !== 'string') return undefined;
  if (Math.max(value.length, other.length) <= LONG || secrets.has(value) || secrets.has(other))
    return undefined;
  const index = firstDifference(value, other);
  // Far more is scrubbed than shown, as an excerpt could begin in the middle of a secret.
  const surroundings = (text: string): string =>
    secrets.scrub(text.slice(Math.max(0, index - MAX_SCRUBBED), index + MAX_SCRUBBED));
  const [text, otherText] = [surroundings(value), surroundings(other)];
  if (text === otherText) return undefined;
  const excerpt = excerptOf(text, firstDifference(text, otherText));
  return `${inert(JSON.stringify(excerpt))} (${value.length} characters, differs at index ${index})`;
}

function excerptOf(text: string, index: number): string {
  const [start, end] = [Math.max(0, index - BEFORE), index + AFTER];
  return (start > 0 ? '…' : '') + text.slice(start, end) + (end < text.length ? '…' : '');
}
