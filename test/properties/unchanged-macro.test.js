// `unchanged` against Node's own deep copy and comparison, on random graphs and random edits of them.
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { load, runtime } from '../support/project.js';
import { check, timeout } from './support/check.js';

const { apply } = await load(`
  import { contract, unchanged } from 'contract.macro';
  export function apply(value, edit) { contract({ post: () => unchanged(value) }); edit(); }
`);

const LEAVES = [0, -0, 1, NaN, '', '0', null, undefined, 1n, true];
const KEYS = ['a', 'b', '0', '1', '3'];
const MAKERS = [
  () => ({}),
  () => [],
  () => new Map(),
  () => new Set(),
  () => new Date(0),
  () => new Float32Array(3),
  () => new Uint8Array(5),
];

/** An edit names its objects by their index. One with `isLink` stores an object, and any other a leaf. */
const anEdit = fc.record({
  target: fc.nat(),
  key: fc.constantFrom(...KEYS),
  stored: fc.nat(),
  isLink: fc.boolean(),
  action: fc.constantFrom('set', 'set', 'set', 'delete', 'copy', 'move to the end'),
});
const aCase = fc.record({
  makers: fc.array(fc.nat(MAKERS.length - 1), { minLength: 1, maxLength: 7 }),
  building: fc.array(anEdit, { maxLength: 25, size: 'max' }),
  edits: fc.array(anEdit, { maxLength: 3 }),
});

/** The same four operations on every kind of container. */
function accessTo(target, key) {
  if (target instanceof Map)
    return [target.has(key), target.get(key), (value) => target.set(key, value), () => target.delete(key)];
  if (target instanceof Set) return [target.has(key), key, () => target.add(key), () => target.delete(key)];
  return [key in target, target[key], (value) => (target[key] = value), () => delete target[key]];
}

function perform({ target: index, key, stored, isLink, action }, objects, mayCycle) {
  const at = index % objects.length;
  const target = objects[at];
  if (target instanceof Date) return void target.setTime(stored % 2);
  if (ArrayBuffer.isView(target)) return void (target[stored % 3] = [0, -0, NaN, 1][index % 4]);
  const linkable = mayCycle ? objects : objects.slice(at + 1);
  const [has, present, set, remove] = accessTo(target, key);
  if (action === 'set') set(isLink ? linkable[stored % linkable.length] : LEAVES[stored % LEAVES.length]);
  if (action === 'delete' || action === 'move to the end') remove();
  if (has && action === 'move to the end') set(present);
  if (has && action === 'copy') set(structuredClone(present));
}

/** Equal if no path leads to a difference. Node's own comparison also asks where the cycles close. */
function unfoldsAlike(one, other, assumed = []) {
  if (Object(one) !== one || Object(other) !== other) return Object.is(one, other);
  if (assumed.some(([a, b]) => a === one && b === other)) return true;
  assumed.push([one, other]);
  if (one.constructor !== other.constructor || one.length !== other.length) return false;
  if (one instanceof Date) return +one === +other;
  const [mine, theirs] = [one, other].map((it) => new Map(it.has ? it.entries() : Object.entries(it)));
  return (
    mine.size === theirs.size &&
    [...mine].every(([key, value]) => theirs.has(key) && unfoldsAlike(value, theirs.get(key), assumed))
  );
}

function isCalledUnchanged(value, edit) {
  try {
    apply(value, edit);
    return true;
  } catch (error) {
    if (!(error instanceof runtime.ContractViolation)) throw error;
    expect(error.message).toMatch(/^ {2}value[.[]/m);
    return false;
  }
}

test.each([
  ['isDeepStrictEqual, on trees with shared parts', isDeepStrictEqual, false],
  ['a plain recursive comparison, on graphs with cycles', unfoldsAlike, true],
])('unchanged agrees with %s', { timeout }, async (name, areEqual, mayCycle) => {
  const counts = await check(name, aCase, 1000, ({ makers, building, edits }, count) => {
    const objects = makers.map((index) => MAKERS[index]());
    for (const edit of building) perform(edit, objects, mayCycle);
    const value = objects.slice(0, 2);
    const before = structuredClone(value);
    const verdict = isCalledUnchanged(value, () => edits.forEach((edit) => perform(edit, objects, mayCycle)));
    expect(verdict).toBe(areEqual(before, value));
    if (edits.length) count(verdict ? 'edited but equal' : 'changed');
  });
  expect(counts['edited but equal']).toBeGreaterThan(100);
  expect(counts.changed).toBeGreaterThan(100);
});
