import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { Window } from 'happy-dom';
import 'reflect-metadata';
import ts from 'typescript';
import { transformWithOxc } from 'vite';
import { expect, test } from 'vitest';
import { computed, reactive } from 'vue';
import { compile, importFile, load, MACRO_IMPORT, newFolder, thrownBy, write } from './support/project.js';

test("an instance stays checked, and reactive, inside Vue's reactive", async () => {
  const { Counter, Watched } = await load(`${MACRO_IMPORT}
    export class Counter {
      count = 0;
      static { contract.class(this, { doubleCheck: (self) => self.count <= 2 }); }
      add(n) { contract({ pre: () => n > 0, post: () => this.count === old(this.count) + n }); this.count += n; }
    }
    export class Watched extends Counter {
      static { contract.class(this, { doubleCheck: (self) => self.ready }); }
      constructor(wrap) { super(); const self = wrap(this); self.add(1); self.ready = true; return self; }
      add(n) { this.count += n; }
    }`);
  for (const counter of [reactive(new Counter()), new Watched(reactive)]) {
    const before = counter.count;
    const double = computed(() => counter.count * 2);
    expect(double.value).toBe(before * 2);
    counter.add(1);
    expect(double.value).toBe(before * 2 + 2);
    expect([thrownBy(() => counter.add(0)).kind, thrownBy(() => counter.add(5)).kind]).toEqual([
      'pre',
      'doubleCheck',
    ]);
  }
});

test('a custom element is checked', async () => {
  const { define } = await load(`${MACRO_IMPORT}
    export const define = ({ HTMLElement, customElements }) => customElements.define('x-meter', class Meter extends HTMLElement {
      #level = 0;
      static { contract.class(this, { doubleCheck: (self) => self.#level <= 1 }); }
      connectedCallback() { this.textContent = 'level ' + this.#level; }
      set level(n) { this.#level = n; }
    });`);
  const window = new Window();
  define(window);
  const meter = window.document.createElement('x-meter');
  meter.level = 1;
  window.document.body.append(meter);
  expect(meter.textContent).toBe('level 1');
  expect(thrownBy(() => (meter.level = 2)).functionName).toBe('Meter.level');
});

test('nothing keeps an instance or a class alive', () => {
  const { code } = compile(`${MACRO_IMPORT}
    const Sized = contract.interface({ m(x) { contract({ pre: () => Number.isFinite(x) }); } });
    class Base { static { contract.class(this, { doubleCheck: (self) => self.m(1) }); } m(x) { contract({ post: () => old(this) === this }); return x; } other() {} }
    function use() {
      class Sub extends Base { static { contract.class(this, { implements: [Sized] }); } m(x) { return x; } }
      const objects = [new Base(), new Sub(), new (class extends Sub {})()];
      for (const object of objects) object.other(object.m(1));
      return [Sub, ...objects].map((target) => new WeakRef(target));
    }
    const references = use();
    await new Promise((done) => setTimeout(done));
    gc();
    console.log(references.filter((reference) => reference.deref()).length, new Base().m(2));`);
  expect(
    execFileSync(process.execPath, ['--expose-gc', write(newFolder(), 'a.js', code)], { encoding: 'utf8' }),
  ).toBe('0 2\n');
});

test('a derived class works when TypeScript is left to Oxc, whose fields need a top-level super()', async () => {
  const { code } = compile(
    `${MACRO_IMPORT}
    class Plain { constructor(fails: boolean, early?: () => number) { if (fails) throw new Error('base'); (this as any).read(); } }
    export class A extends Plain {
      ok = true;
      static { contract.class(this, { doubleCheck: (self) => self.ok }); }
      constructor(readonly fails: boolean, other?: object) {
        contract({ post: (r) => r !== null });
        if (other !== undefined) return other;
        const early = () => double();
        super(fails, early);
        const n = 2;
        function double() { return n * 2; }
        this.n = early();
      }
      read() {}
    }`,
    { name: 'a.vue', parserOpts: { plugins: ['typescript'] } },
  );
  const lowered = await transformWithOxc(code, 'a.ts', {
    tsconfig: false,
    assumptions: { setPublicClassFields: true },
    typescript: { removeClassFieldsWithoutInitializer: true },
  });
  const { A } = await importFile(write(newFolder(), 'a.js', lowered.code));

  const object = new A(false);
  expect({ ...object }).toEqual({ fails: false, ok: true, n: 4 });
  expect(new A(false, object)).toBe(object);
  expect(thrownBy(() => new A(false, null)).kind).toBe('post');
  expect(() => new A(true)).toThrow('base');
  object.ok = false;
  expect(thrownBy(() => object.read()).phase).toBe('entry');
});

test.each([
  [
    'import = and export =',
    "import macro = require('contract.macro'); export = class { static { macro.class(this, { doubleCheck: () => false }); } };",
    (made) => expect(thrownBy(() => new made()).kind).toBe('doubleCheck'),
  ],
  [
    "a decorated subclass keeps its base's parameter types",
    `${MACRO_IMPORT} const injectable = (type: Function) => {};
    class Repository {}
    @injectable class Base { constructor(public repository: Repository) {} }
    @injectable class Service extends Base { static { contract.class(this); } }
    export const types = () => Reflect.getMetadata('design:paramtypes', Service).map((type) => type.name);`,
    (made) => expect(made.types()).toEqual(['Repository']),
  ],
])('through tsc: %s', (_, source, check) => {
  const { code } = compile(source, {
    name: 'a.vue',
    parserOpts: { plugins: ['typescript', 'decorators-legacy'] },
  });
  const compilerOptions = {
    module: 'commonjs',
    target: 'es2022',
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
  const file = write(newFolder(), 'a.cjs', ts.transpileModule(code, { compilerOptions }).outputText);
  check(createRequire(file)(file));
});

test.each(['es2017', 'es2021', 'es2022'])(
  'a class with an experimental decorator is checked under tsc for %s',
  (target) => {
    const source = `${MACRO_IMPORT} const injectable = (type: Function) => {};
    @injectable export class Meter {
      level = 1;
      static { contract.class(this, { doubleCheck: (self) => self.level > 0 }); }
      set(level: number) { this.level = level; }
    }`;
    const { code } = compile(source, {
      name: 'a.vue',
      parserOpts: { plugins: ['typescript', 'decorators-legacy'] },
    });
    const compilerOptions = { module: 'commonjs', target, experimentalDecorators: true };
    const file = write(newFolder(), 'a.cjs', ts.transpileModule(code, { compilerOptions }).outputText);
    const meter = new (createRequire(file)(file).Meter)();
    meter.set(2);
    expect(thrownBy(() => meter.set(0)).phase).toBe('exit');
  },
);

test("where the stack is not V8's, an object that no constructor finished is checked from its second job", async () => {
  const { Watched } = await load(`${MACRO_IMPORT}
    class Item {
      static { contract.class(this, { doubleCheck: (self) => self.stock >= 0 }); }
      constructor() { this.name = ''; this.stock = 0; }
      touch() {}
      take() { this.stock--; }
    }
    export class Watched extends Item { set name(value) { this.touch(); } }`);
  const onOtherEngine = (run) => {
    const original = Object.getOwnPropertyDescriptor(Error, 'prepareStackTrace');
    Object.defineProperty(Error, 'prepareStackTrace', {
      value: undefined,
      writable: false,
      configurable: true,
    });
    try {
      return run();
    } finally {
      delete Error.prepareStackTrace;
      if (original) Object.defineProperty(Error, 'prepareStackTrace', original);
    }
  };
  const revived = Object.assign(Object.create(Watched.prototype), { stock: 0 });
  for (const item of [onOtherEngine(() => new Proxy(new Watched(), {})), revived]) {
    onOtherEngine(() => item.touch());
    await null;
    expect(onOtherEngine(() => thrownBy(() => item.take())).phase).toBe('exit');
  }
});
