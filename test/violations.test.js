import { execFileSync } from 'node:child_process';
import path from 'node:path';
import vm from 'node:vm';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { observable } from 'mobx';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { reactive } from 'vue';
import { packageRoot } from './support/babel.js';
import {
  compile,
  importFile,
  load,
  MACRO_IMPORT,
  newFolder,
  runtime,
  thrownBy,
  write,
} from './support/project.js';

const { formatValue, setSecretRule, setViolationHandler } = runtime;
afterEach(() => {
  setViolationHandler(undefined);
  setSecretRule(undefined);
  vi.restoreAllMocks();
});

/** Runs the last file in a Node of its own, with source maps, and gives what it printed. */
function runMapped(files) {
  const folder = newFolder();
  const written = Object.entries(files).map(([name, code]) => {
    const compiled = compile(code, { name, folder, sourceMaps: 'inline' }).code;
    return write(folder, name, compiled);
  });
  const printed = execFileSync(process.execPath, ['--enable-source-maps', written.at(-1)], {
    encoding: 'utf8',
  });
  return printed.replaceAll(folder + path.sep, '');
}

describe('the message and the stack', () => {
  const account = `${MACRO_IMPORT}
export class Account {
  #balance = 100;
  static { contract.class(this, { doubleCheck: (self) => self.limit > 0 }); }
  limit = 1;
  withdraw(amount: number): number {
    contract({
      pre: [() => amount > 0, () => amount <= this.#balance],
    });
    if (amount === 13) throw new Error('unlucky');
    return (this.#balance -= amount);
  }
}
export class Savings extends Account {
  static { contract.class(this); }
  withdraw(amount: number) { return 0; }
}
export const inner = (x: number) => [contract({ pre() { var y = x; assert(y); }, body() {} })];
export function nested(x: number) { contract({ pre() { [x].forEach((y) => assert(y)); } }); }`;
  const stackOf = (call) =>
    runMapped({
      'src/account.ts': account,
      'src/checkout.ts': `import { Account, Savings, inner, nested } from './account.js';
type Padding = never;
try {
  ${call};
} catch (error) { console.log(error.stack); }`,
    }).split('\n');

  test("name the values, the caller's line and the condition's", () => {
    expect(stackOf('new Account().withdraw(120)').slice(0, 7)).toEqual([
      'ContractViolation: precondition of Account.withdraw failed: amount <= this.#balance',
      '  amount = 120',
      '  this.#balance = 100',
      '  blame: the caller, at src/checkout.ts:4:17',
      '  contract: src/account.ts:8:37',
      expect.stringContaining('withdraw (src/account.ts:8:37)'),
      expect.stringContaining('src/checkout.ts:4:17'),
    ]);
  });

  test("keep the body's frames on its own lines", () => {
    expect(stackOf('new Account().withdraw(13)')[1]).toContain('src/account.ts:10:30');
  });

  test("find the caller of a method that has the name of its check's frame", () => {
    const printed = runMapped({
      'a.ts': `${MACRO_IMPORT}
class A { ok = true; static { contract.class(this, { doubleCheck: (self) => self.ok }); } doubleCheck() {} }
try { Object.assign(new A(), { ok: false }).doubleCheck(); } catch (error) { console.log(error.message); }`,
    });
    expect(printed).toContain('blame: the caller, at a.ts:3:');
  });

  test.each([
    ['an inherited pre', 'new Savings().withdraw(120)', '4:17'],
    ["a class's doubleCheck", 'Object.assign(new Account(), { limit: 0 }).withdraw(1)', '4:46'],
    ['generated arrows', 'inner(0)', '4:3'],
    ['a callback in a clause', 'nested(0)', '4:3'],
  ])('find the caller past %s', (_, call, place) => {
    const lines = stackOf(call);
    expect(lines).toContain(`  blame: the caller, at src/checkout.ts:${place}`);
    expect(lines.find((line) => line.startsWith('    at '))).toContain('src/account.ts');
  });

  test("keep the user's control characters inert", async () => {
    const { f } = await load(`${MACRO_IMPORT} export const f = (x) => assert(x === '\u001b[2J', x);`);
    const { message } = thrownBy(() => f('\u001b[31m\u009b\u202e\r'));
    expect(message.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
    expect(message).toContain('x = "\\u001b[31m\\u009b\\u202e\\r"');
  });
});

describe('blame', () => {
  const wrappers = `export const deep = (fn, n = 12) => (...args) => (n ? deep(fn, n - 1) : fn)(...args);
export const later = (fn, ...args) => setTimeout(() => fn(...args));`;
  const main = `${MACRO_IMPORT}
import { EventEmitter } from 'node:events';
import { deep, later } from './node_modules/wrappers.mjs';
import { fromBundle } from './.next/chunk.js';
function f(x) { contract({ pre: () => x > 0 }); }
const blame = (error) => console.log(/blame: .*/.exec(error.message)[0]);
process.on('uncaughtException', blame);
try { deep(f)(0); } catch (error) { blame(error); }
try { new EventEmitter().on('x', f).emit('x', 0); } catch (error) { blame(error); }
try { fromBundle(f); } catch (error) { blame(error); }
later(f, 0);
// As in JavaScriptCore.
Error.prototype.line = 1;
try { f(0); } catch (error) { blame(error); }
delete Error.prototype.line;
console.log(Error.stackTraceLimit);`;

  test('passes over dependencies and event emitters, and names no place where it could be wrong', () => {
    const printed = runMapped({
      'node_modules/wrappers.mjs': wrappers,
      '.next/chunk.js': 'export const fromBundle = (fn) => fn(0);',
      'main.js': main,
    });
    expect(printed.trim().split('\n')).toEqual([
      'blame: the caller, at main.js:8:14',
      'blame: the caller, at main.js:9:37',
      'blame: the caller',
      'blame: the caller',
      '10',
      'blame: the caller',
    ]);
  });

  test('names a place in the project without values too', () => {
    const main = `${MACRO_IMPORT}
function f(x) { contract({ pre: () => x > 0 }); }
try { f(0); } catch (error) { console.log(error.message); }`;
    const folder = newFolder();
    const { code } = compile(main, {
      name: 'main.js',
      folder,
      sourceMaps: 'inline',
      options: { messages: 'source' },
    });
    const args = ['--enable-source-maps', write(folder, 'main.js', code)];
    expect(execFileSync(process.execPath, args, { encoding: 'utf8' })).toContain(
      'blame: the caller, at main.js:3:7\n',
    );
  });
});

test('an app built without values ships no value printer for its loops and classes', () => {
  const source = `${MACRO_IMPORT}
class Base {
  n = 0;
  static { contract.class(this, { doubleCheck: (self) => self.n >= 0 }); }
  add(by) { contract({ pre: () => by !== 0 }); this.n += by; }
}
class Sub extends Base { static { contract.class(this); } add(by) { this.n += by; } }
function spin() { for (;;) { contract.loop({ variant: () => 1 }); } }
for (const run of [() => new Sub().add(0), () => new Sub().add(-1), spin])
  try { run(); } catch (error) { console.log(error.message); }`;
  const bundled = (messages) => {
    const entry = write(newFolder(), 'app.js', compile(source, { options: { messages } }).code);
    return buildSync({ entryPoints: [entry], bundle: true, minify: true, write: false }).outputFiles[0].text;
  };
  expect(bundled('values')).toContain('[Circular]');
  const code = bundled('source');
  expect(code).not.toContain('[Circular]');

  const said = [];
  new Function('console', code)({ log: (message) => said.push(message.split('\n').slice(0, 2)) });
  expect(said).toEqual([
    ['precondition of Sub.add failed: by !== 0', '  declared in: Base.add'],
    ['doubleCheck of Sub.add failed on exit: self.n >= 0', '  declared in: Base'],
    ['loop variant in spin failed at iteration 2: 1', expect.stringContaining('a variant is an integer')],
  ]);
});

test('an app built without values ships at most 2 kB for its functions', () => {
  const source = `${MACRO_IMPORT}
export function f(x, why) {
  contract({ pre: () => assert(x.isValid(), why), post: (r) => r > old(x.n), onThrow: () => x.n > 0 });
  return x.next();
}`;
  const folder = newFolder();
  const sizeOf = (external) => {
    const entry = write(
      folder,
      'app.js',
      compile(source, { options: { messages: 'source', mode: 'observe' } }).code,
    );
    const options = {
      entryPoints: [entry],
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
      external,
    };
    return gzipSync(buildSync(options).outputFiles[0].contents, { level: 9 }).length;
  };
  expect(sizeOf([]) - sizeOf(['contract.macro/runtime'])).toBeLessThanOrEqual(2000);
});

describe('the rule for secrets', () => {
  const isRedacted = (name) => formatValue({ [name]: 'x' }).includes('<redacted>');

  test('knows their names in any spelling, and leaves their neighbours alone', () => {
    const secret = `password newPassword passwordHash DB_PASSWORD pwd client_secret secretKey apiKey APIKey x-api-key
      access_token refreshToken GITHUB_TOKEN cookie Set-Cookie Authorization privateKey credentials`;
    const plain =
      'key token nextToken maxTokens author secretary passed compass passwordLength cookieName apiKeyExpiresAt';
    expect(secret.split(/\s+/).filter((name) => !isRedacted(name))).toEqual([]);
    expect(plain.split(' ').filter(isRedacted)).toEqual([]);
  });

  test('can be extended, replaced and restored', () => {
    const usual = setSecretRule((name) => usual(name) || name === 'iban');
    expect(['iban', 'password'].map(isRedacted)).toEqual([true, true]);
    setSecretRule(/^pin$/g);
    expect(['pin', 'pin', 'password'].map(isRedacted)).toEqual([true, true, false]);
    expect(formatValue('db://al:word@host')).toBe('"db://al:word@host"');
    setSecretRule(undefined);
    expect(['pin', 'password'].map(isRedacted)).toEqual([false, true]);
    expect(() => setSecretRule('pin')).toThrow(/takes a function/);
  });

  test('hides all if it throws', () => {
    setSecretRule((name) => name.nothing());
    expect(isRedacted('anything')).toBe(true);
  });
});

describe('printing a value', () => {
  const INSPECT = Symbol.for('nodejs.util.inspect.custom');
  const refuse = () => {
    throw new Error('no');
  };
  /** An instance of a class `Own` with these methods. */
  const own = (methods, fields) => {
    class Own {}
    Object.assign(Own.prototype, methods);
    return Object.assign(new Own(), fields);
  };
  const cycle = { n: 1 };
  cycle.self = cycle;
  const revoked = Proxy.revocable({}, {});
  revoked.revoke();

  test.each(
    [
      [-0, '-0'],
      [5n, '5n'],
      [Symbol('s'), 'Symbol(s)'],
      [undefined, 'undefined'],
      [function named() {}, '[Function named]'],
      [cycle, '{ n: 1, self: [Circular] }'],
      [Object.assign(Array(2), { 1: [] }), '[undefined, []]'],
      [Object.create(null), '{}'],
      [new Map([['a', new Set([1])]]), 'Map { "a" => Set { 1 } }'],
      [new Uint8Array(2), 'Uint8Array [0, 0]'],
      [new Date(0), 'Date 1970-01-01T00:00:00.000Z'],
      [/a/g, '/a/g'],
      [new RangeError('far'), '[RangeError: far]'],
      [
        new (class Point {
          'a b' = 1;
        })(),
        'Point { a b: 1 }',
      ],
      [[[[[[1]]]]], '[[[[…]]]]'],
      [Array(100).fill(1e6), `[${'1000000, '.repeat(30)}… 70 more]`],
      [new Date(NaN), 'Date (Invalid Date)'],
      [new URL('https://example.com/a?b=1'), 'URL "https://example.com/a?b=1"'],
      [new URLSearchParams('a=1'), 'URLSearchParams { "a" => "1" }'],
      [new Headers({ a: 'b' }), 'Headers { "a" => "b" }'],
      [new ArrayBuffer(2), 'ArrayBuffer { byteLength: 2, bytes: Uint8Array [0, 0] }'],
      [Object(5), 'Number 5'],
      [{ [Symbol('k')]: 1 }, '{ [Symbol(k)]: 1 }'],
      [Object.assign(new Error('lost'), { code: 'E' }), '[Error: lost] { code: "E" }'],
      [Object.assign(new Error('late'), { name: 'AbortError' }), '[AbortError: late]'],
      [new (class Refusal extends Error {})('no'), '[Refusal: no]'],
      [new Error('lost', { cause: new TypeError('why') }), '[Error: lost] { cause: [TypeError: why] }'],
      [new AggregateError([new Error('one')], 'all'), '[AggregateError: all] { errors: [[Error: one]] }'],
      [Object.assign(Promise.resolve(), { [Symbol('kResourceStore')]: { user: 'al' } }), 'Promise {}'],
      [
        vm.runInNewContext('[new Map([[1, new Set([2])]]), new Date(0), /a/, new TypeError("far")]'),
        '[Map { 1 => Set { 2 } }, Date 1970-01-01T00:00:00.000Z, /a/, [TypeError: far]]',
      ],
      [reactive({ map: new Map(), list: [1] }), '{ map: Map {}, list: [1] }'],
      [reactive(new Map([['a', 1]])), 'Map { "a" => 1 }'],
      [reactive(new Set([1])), 'Set { 1 }'],
      [observable([1, 2]), '[1, 2]'],
      [observable.map({ a: 1 }), 'ObservableMap { "a" => 1 }'],
      [own({ toString: () => 'EUR 2' }), 'Own EUR 2'],
      [own({ toJSON: () => ({ cents: 2 }), toString: refuse }), 'Own { cents: 2 }'],
      [own({ toJSON: refuse, toString: refuse }), 'Own {}'],
      [own({ toString: () => 'unasked' }, { a: 1 }), 'Own { a: 1 }'],
      [
        new (class {
          toString() {
            return 'nameless';
          }
        })(),
        'nameless',
      ],
      [Object.defineProperty({}, 'toString', { value: () => 'unasked' }), '{}'],
      [own({ toJSON: async () => refuse(), toString: () => 'at once' }), 'Own at once'],
      [own({ toJSON: own }), 'Own Own {}'],
      [own({ [INSPECT]: () => '***' }, { a: 1 }), '***'],
      [own({ [INSPECT]: (_, options, inspect) => `Box<${inspect([1], options)}>` }), 'Box<[1]>'],
      [own({ [INSPECT]: refuse }, { a: 1 }), '[unprintable]'],
      [
        {
          [INSPECT]() {
            return { ...this };
          },
        },
        '…',
      ],
    ].map(([value, text]) => [text, () => value]),
  )('%s', (text, value) => {
    expect(formatValue(value())).toBe(text);
  });

  test('runs no getter, and never throws', () => {
    const ran = vi.fn();
    const trapped = (object, ...keys) =>
      Object.defineProperties(
        object,
        Object.fromEntries(keys.map((key) => [key, { get: ran, enumerable: true }])),
      );
    class Sly {}
    trapped(Sly, 'name');
    expect(formatValue(trapped(new Sly(), 'a', 'toString', Symbol.toStringTag))).toBe(
      '{ a: [Getter], toString: [Getter], [Symbol(Symbol.toStringTag)]: [Getter] }',
    );
    for (const value of [
      trapped([1], 0),
      trapped(new Error(), 'message'),
      trapped(new Map(), Symbol.iterator, 'size'),
      trapped(new Date(), Symbol.toPrimitive),
      trapped(/a/, 'source', 'flags'),
    ]) {
      expect(formatValue(value)).not.toBe('');
    }
    expect(ran).not.toHaveBeenCalled();
    expect(formatValue(revoked.proxy)).toBe('[unprintable]');
  });

  test('is bounded', () => {
    const wide = Array(1000).fill(Array(1000).fill('x'.repeat(1000)));
    for (const value of [wide, 'x'.repeat(1e6), Array(2 ** 32 - 1), 10n ** 2000n])
      expect(formatValue(value).length).toBeLessThan(310);
  });
});

describe('the handler', () => {
  const source = `${MACRO_IMPORT} export const f = (x) => contract({ pre: [() => x > 0, () => x > 1], body: () => x });`;

  test('by default logs an observed violation once per condition, and an enforced one not at all', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    const enforced = await load(source);
    thrownBy(() => enforced.f(0));
    const { f } = await load(source, { options: { mode: 'observe' } });
    expect([f(1), f(1), f(0)]).toEqual([1, 1, 0]);
    expect(logged.mock.calls.map(([violation]) => violation.condition)).toEqual(['x > 1', 'x > 0']);
  });

  test('by default logs for each of two modules that have the same relative path', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    for (let n = 0; n < 2; n++) (await load(source, { options: { mode: 'observe' } })).f(1);
    expect(logged).toHaveBeenCalledTimes(2);
  });

  test('is returned when replaced, and must be a function', () => {
    const mine = () => {};
    expect(setViolationHandler(mine)).toBeTypeOf('function');
    expect(setViolationHandler(undefined)).toBe(mine);
    expect(() => setViolationHandler('log')).toThrow(/takes a function/);
  });

  test('and instanceof work across the ESM and CommonJS copies', async () => {
    const esm = await importFile(path.join(packageRoot, 'dist/runtime.mjs'));
    const seen = vi.fn();
    setViolationHandler(seen);
    const { f } = await load(source);
    const violation = thrownBy(() => f(0));
    expect(esm.ContractViolation).not.toBe(runtime.ContractViolation);
    expect([
      violation instanceof esm.ContractViolation,
      violation instanceof runtime.ContractViolation,
      new Error() instanceof esm.ContractViolation,
    ]).toEqual([true, true, false]);
    expect(seen).toHaveBeenCalledExactlyOnceWith(violation);
  });

  test('needs no process', () => {
    const folder = newFolder();
    const file = write(
      folder,
      'a.js',
      compile(
        `${source} const { stdout } = process; delete globalThis.process; try { f(0); } catch (e) { stdout.write(e.kind); }`,
      ).code,
    );
    expect(execFileSync(process.execPath, [file], { encoding: 'utf8' })).toBe('pre');
  });
});
