// The option `untrack` on the real frameworks: an effect runs as often with contracts as without.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { compileModule } from 'svelte/compiler';
import { describe, expect, test } from 'vitest';
import { packageRoot } from './support/babel.js';
import { compile, newFolder, projectRoot, write } from './support/project.js';

for (const name of ['vue', 'mobx', 'svelte', 'solid-js', '@preact', '@angular'])
  fs.symlinkSync(
    path.join(packageRoot, 'node_modules', name),
    path.join(projectRoot, 'node_modules', name),
    'junction',
  );

/** Each framework behind one face: `signal` and `derived` give an object with a `value`. */
const adapters = {
  vue: `
    export { ref as signal, computed as derived, watchSyncEffect as effect } from 'vue';
    export const flush = () => {};`,
  mobx: `
    import { computed, configure, observable } from 'mobx';
    export { autorun as effect } from 'mobx';
    configure({ enforceActions: 'never' });
    export const signal = (value) => observable({ value });
    export const derived = (run) => { const box = computed(run); return { get value() { return box.get(); } }; };
    export const flush = () => {};`,
  svelte: compileModule(
    `export { flushSync as flush } from 'svelte';
    export function signal(value) { const box = $state({ value }); return box; }
    export function derived(run) { const value = $derived.by(run); return { get value() { return value; } }; }
    export function effect(run) { $effect.root(() => { $effect(() => { run(); }); }); }`,
    { filename: 'adapter.svelte.js' },
  ).js.code,
  solid: `
    import { createComputed, createMemo, createRoot, createSignal } from 'solid-js';
    export function signal(value) { const [get, set] = createSignal(value); return { get value() { return get(); }, set value(next) { set(next); } }; }
    export function derived(run) { const get = createRoot(() => createMemo(run)); return { get value() { return get(); } }; }
    export const effect = (run) => createRoot(() => createComputed(run));
    export const flush = () => {};`,
  preact: `
    export { signal, computed as derived, effect } from '@preact/signals-core';
    export const flush = () => {};`,
  // Angular's own `effect` needs an application, and is built on this watch.
  angular: `
    import { computed, signal as angularSignal } from '@angular/core';
    import { createWatch } from '@angular/core/primitives/signals';
    const due = new Set();
    export function signal(value) { const get = angularSignal(value); return { get value() { return get(); }, set value(next) { get.set(next); } }; }
    export function derived(run) { const get = computed(run); return { get value() { return get(); } }; }
    export const effect = (run) => due.add(createWatch(run, (watch) => due.add(watch), true));
    export function flush() { for (const watch of due) { due.delete(watch); watch.run(); } }`,
};

/** Only the contracts read `stock`, and only the bodies read `name`. */
const subjects = `
  import { assert, contract, old, unchanged } from 'contract.macro';
  export const subjects = {
    pre(stock, name) { contract({ pre: () => stock.value >= 0 }); name.value; },
    post(stock, name) { contract({ post: () => stock.value >= 0 }); name.value; },
    old(stock, name) { contract({ post: () => old(stock.value) >= 0 }); name.value; },
    unchanged(stock, name) { contract({ post: () => unchanged(stock.value) }); name.value; },
    assert(stock, name) { assert(stock.value >= 0); name.value; },
    loop(stock, name) { for (const once of [1]) { contract.loop({ invariant: () => stock.value >= 0 }); name.value; } },
    async 'async pre'(stock, name) { name.value; await contract({ pre: async () => (await stock.value) >= 0, body: async () => {} }); },
    'violation'(stock, name) {
      class Hidden { toString() { return 'stock ' + stock.value; } }
      const hidden = new Hidden();
      contract({ mode: 'observe', pre: () => hidden === null, body() {} });
      name.value;
    },
    doubleCheck(stock, name) {
      class Shelf { static { contract.class(this, { doubleCheck: () => stock.value >= 0 }); } label() { name.value; } }
      new Shelf().label();
    },
    inherited(stock, name) {
      class Base { static { contract.class(this); } label(item) { contract({ pre: () => item.value >= 0, post: () => old(item.value) >= 0 }); } }
      class Heir extends Base { static { contract.class(this); } label() { name.value; } }
      new Heir().label(stock);
    },
    'inherited parameter'(stock, name) {
      class Base { static { contract.class(this); } label({ value }) { contract({ pre: () => value >= 0 }); } }
      class Heir extends Base { static { contract.class(this); } label() { name.value; } }
      new Heir().label(stock);
    },
  };
`;

const computedSubject = `
  import { contract } from 'contract.macro';
  import { derived, signal } from './adapter.js';
  export class Span {
    #from = signal(0);
    #to = signal(1);
    #width = derived(() => this.end() - this.from);
    static { contract.class(this, { doubleCheck: (self) => self.width >= 0 }); }
    get from() { return this.#from.value; }
    get width() { return this.#width.value; }
    end() { return this.#to.value; }
    moveEnd(to) { this.#to.value = to; }
  }
`;

const main = `
  import { setViolationHandler } from 'contract.macro/runtime';
  import { effect, flush, signal } from './adapter.js';
  import { Span } from './span.js';
  setViolationHandler(() => {});
  const result = {};
  for (const build of ['untracked', 'tracked']) {
    result[build] = {};
    for (const [title, subject] of Object.entries((await import('./' + build + '.js')).subjects)) {
      const [stock, name] = [signal(1), signal('pen')];
      let runs = 0;
      effect(() => { runs++; subject(stock, name); });
      for (const change of [() => {}, () => (stock.value = 2), () => (name.value = 'ink')]) { change(); flush(); }
      result[build][title] = runs;
    }
  }
  const span = new Span();
  result.widths = [];
  effect(() => void result.widths.push(span.width));
  flush();
  span.moveEnd(5);
  flush();
  try { span.moveEnd(-1); } catch (error) { result.broken = error.kind ?? error.message; }
  console.log(JSON.stringify(result));
`;

/** Svelte and Solid are reactive only in their builds for the browser. */
function run(files) {
  const folder = newFolder();
  for (const [name, code] of Object.entries(files)) write(folder, name, code);
  return execFileSync(process.execPath, ['--conditions=browser', 'main.js'], {
    cwd: folder,
    encoding: 'utf8',
  }).trim();
}

const built = (source, untrack) => compile(source, { options: { untrack } }).code;

describe.each(Object.keys(adapters))('%s', (framework) => {
  test('an effect runs only for what the program reads, and a doubleCheck may read a computed value', () => {
    const { untracked, tracked, widths, broken } = JSON.parse(
      run({
        'main.js': main,
        'adapter.js': adapters[framework],
        'untracked.js': built(subjects, framework),
        'tracked.js': built(subjects, false),
        'span.js': built(computedSubject, framework),
      }),
    );
    const always = (runs) => Object.fromEntries(Object.keys(tracked).map((title) => [title, runs]));
    // Once at the start, and once for the name. Without the option, for the stock as well.
    expect(untracked).toEqual(always(2));
    expect(tracked).toEqual(always(3));
    expect(widths.slice(0, 2)).toEqual([1, 5]);
    expect(broken).toBe('doubleCheck');
  });
});

test('a reactive Vue object and an observable MobX class, in one program', () => {
  const program = `
    import { contract, unchanged } from 'contract.macro';
    import { autorun, makeAutoObservable } from 'mobx';
    import { effect, effectScope, reactive } from 'vue';
    class Pager {
      page = 0;
      seen = new Map();
      static { contract.class(this, { doubleCheck: (self) => self.page >= 0 }); }
      goTo(page) { this.page = page; }
      peek(note) { contract({ post: () => unchanged(this) }); if (note) this.seen.set(note, 1); }
    }
    const pager = reactive(new Pager());
    const scope = effectScope();
    scope.run(() => effect(() => { pager.goTo(1); pager.peek(); }));
    pager.goTo(7);
    console.log(pager.page, scope.effects.length);
    try { pager.peek('a'); } catch (error) { console.log(error.kind); }

    class Cart {
      prices = [1];
      static { contract.class(this, { doubleCheck: (self) => self.total >= 0 }); }
      constructor() { makeAutoObservable(this, { sum: false }); }
      get total() { return this.net * 2; }
      get net() { return this.sum(); }
      sum() { return this.prices.reduce((a, b) => a + b); }
      add(price) { this.prices.push(price); }
    }
    const cart = new Cart();
    const stop = autorun(() => console.log(cart.total));
    cart.add(2);
    stop();
    try { cart.add(-9); } catch (error) { console.log(error.kind); }
  `;
  expect(run({ 'main.js': built(program, ['vue', 'mobx']) }).split('\n')).toEqual([
    '7 1',
    'post',
    '2',
    '6',
    'doubleCheck',
  ]);
});

test('unchanged sees what reactive state holds, and not who reads it', () => {
  const program = `
    import { contract, unchanged } from 'contract.macro';
    import * as preact from '@preact/signals-core';
    import * as mobx from 'mobx';
    import * as vue from 'vue';
    mobx.configure({ enforceActions: 'never' });
    class Store {
      ref = vue.ref(0);
      signal = preact.signal(0);
      map = mobx.observable.map({ n: 0 });
      list = mobx.observable([0]);
      rune = $state({ n: 0 });
      with(change) { contract({ post: () => unchanged(this) }); change(this); }
    }
    const store = new Store();
    const read = () => store.with((it) => [it.ref.value, it.signal.value, it.map.get('n'), it.map.has('x'), it.list[0], it.rune.n]);
    vue.effect(read).effect.stop();
    preact.effect(read)();
    mobx.autorun(read)();
    for (const change of [(it) => it.ref.value++, (it) => it.signal.value++, (it) => it.map.set('n', 1), (it) => it.list[0]++, (it) => it.rune.n++])
      try { store.with(change); } catch (error) { console.log(/(\\S+): 0 → 1/.exec(error.message)[1]); }
  `;
  const { code } = compileModule(built(program, ['vue', 'preact', 'mobx', 'svelte']), {
    filename: 'main.svelte.js',
  }).js;
  expect(run({ 'main.js': code }).split('\n')).toEqual([
    'this.ref.value',
    'this.signal.value',
    'this.map.get("n")',
    'this.list[0]',
    'this.rune.n',
  ]);
});
