// `unchanged` on the objects of libraries. The language's own are in fixtures/unchanged/.
import { Window } from 'happy-dom';
import { autorun, computed, observable, runInAction } from 'mobx';
import { expect, test } from 'vitest';
import { isUnchanged, snapshot } from '../src/runtime/index.ts';

function survives(value, action) {
  const before = snapshot({ value }, 'here');
  action(value);
  return isUnchanged(before, { value });
}

test('a DOM node is compared by identity, so a query is no change', () => {
  const { document } = new Window();
  const view = { root: document.createElement('div') };
  view.root.innerHTML = '<p class="a">text</p>';
  expect(survives(view, ({ root }) => [root.querySelector('p'), root.children, root.classList])).toBe(true);
  expect(survives(view, () => (view.root = view.root.cloneNode(true)))).toBe(false);
});

test('a MobX box or computed value is compared by its value, and not by who reads it', () => {
  const box = observable.box(1);
  const double = computed(() => box.get() * 2);
  let stop;
  expect(survives({ box, double }, () => (stop = autorun(() => double.get())))).toBe(true);
  stop();
  for (const cell of [box, double])
    expect(survives(cell, () => runInAction(() => box.set(box.get() + 1)))).toBe(false);
});
