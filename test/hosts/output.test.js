import { describe, expect, test } from 'vitest';
import { projectWithTools } from './support/project.js';
import { bundle } from './support/vite.js';

const IMPORT = "import { assert, contract, current, old } from 'contract.macro';\n";

/** What is between « and » is there only in the version with contracts. */
const programs = {
  'the header form': `function pay(account: { left: number }, sum: number) {
      «contract({ pre: () => sum > 0, post: () => account.left === old(account.left) - current(sum) });»
      if (sum > 99) sum = 99;
      if (!sum) return;
      account.left -= sum;
    }`,
  'the block form': `const pay = (x: number) => «contract({ pre: () => x > 0, body: () =>» x + 1 «, post: (y) => y > x })»;`,
  'a block with early returns': `const pay = (x: number) => «contract({ onThrow: () => x < 0, body: () =>» {
      if (x > 9) return 9;
      try { return JSON.parse(String(x)); } finally { console.log(x); }
    } «, post: (y) => y <= x })»;`,
  'async functions': `const load = async (url: string) => «contract({ pre: async () => !!(await url), body: async () =>» (await fetch(url)).status «})»;
    async function pay(url: string) {
      «contract({ post: (status: number) => status < 600 });»
      return load(url);
    }`,
  classes: `class Base {
      #left = 0;
      «static { contract.class(this, { doubleCheck: (self) => self.#left >= 0 }); }»
      get left() { return this.#left; }
      add = (sum: number) => { «contract({ pre: () => sum > 0 });» this.#left += sum; };
      take(sum: number) { «contract({ post: () => this.#left < old(this.#left) });» this.#left -= sum; }
    }
    class pay extends Base {
      «static { contract.class(this); }»
      constructor(readonly owner: string) { «contract({ pre: () => owner !== '' });» super(); }
      take(sum: number) { super.take(sum + 1); }
    }`,
  loops: `function pay(sums: number[]) {
      let total = 0;
      rounds: for (let i = 0; i < 3; i++) {
        «contract.loop({ pre: () => i === 0, invariant: () => total >= old(total), variant: () => 3 - i });»
        for (const sum of sums) {
          «contract.loop({ post: () => total >= 0 });»
          if (sum < 0) continue rounds;
          total += sum;
        }
      }
      do { «contract.loop({ variant: () => total });» total >>= 1; } while (total > 9);
      return total;
    }`,
  generators: `function* count(n: number) { «contract({ onYield: (i: number) => i < n });» yield 0; yield* [1, 2]; }
    async function* pay(n: number) { «contract({ pre: () => n > 0, doubleCheck: () => n < 9 });» yield* count(n); }`,
  assert: `function pay(sum: number) {
      «assert(sum > 0, \`not \${sum}\`);»
      «if (contract.debug(2)) console.log('slow');»
      return sum * 2;
    }`,
};

describe('with checks off, the minified bundle is that of code without contracts', () => {
  test.each(Object.entries(programs))('%s', async (_, program) => {
    const use = '\nconsole.log(pay);';
    const project = projectWithTools({
      'with.ts': IMPORT + program.replace(/[«»]/g, '') + use,
      'without.ts': program.replace(/«.*?»/g, '') + use + 'export {};',
    });
    expect(await bundle(project, 'with.ts', { mode: 'development' })).toContain('ContractViolation');
    expect(await bundle(project, 'with.ts')).toBe(await bundle(project, 'without.ts', { plugins: [] }));
  });
});

const classes = `${IMPORT}
  const decorated: string[] = [];
  const noted = (...args: any[]): any => void decorated.push(args[1] ?? 'class');

  class Account {
    #audits = 0;
    note?: string;
    history: number[] = [];
    static { contract.class(this, { doubleCheck: (self) => self.balance >= 0 && self.#audits < 2 }); }
    constructor(public balance: number, private readonly owner = 'nobody') {}
    spend = (sum: number) => { this.balance -= sum; };
    audit() { this.#count(); return this.owner; }
    #count() { contract({ post: () => this.#audits === old(this.#audits) + 1 }); this.#audits++; }
    /*@noted*/ withdraw(/*@noted*/ sum: number) {
      contract({ pre: () => sum > 0 });
      this.history.push(sum);
      return (this.balance -= sum);
    }
  }

  /*@noted*/ class Savings extends Account {
    /*@noted*/ bonus = 5;
    static kind = 'savings';
    static { contract.class(this, { doubleCheck: (self) => self.rate < 1 && self.bonus === 5 }); }
    constructor(balance: number, readonly rate: number) {
      contract({ pre: () => balance >= 10, post: () => this.rate === rate && this.bonus === 5 });
      super(balance, 'saver');
      this.withdraw(1);
    }
    override withdraw(sum: number) { return super.withdraw(sum); }
  }

  class Plain extends Account {
    limit = 3;
    static { contract.class(this, { doubleCheck: (self) => self.limit === 3 }); }
  }

  const outcome = (action: () => unknown) => {
    try { return action() ?? 'fine'; } catch (error: any) { return error.condition ?? String(error); }
  };
  const savings = new Savings(20, 0.5);
  console.log(JSON.stringify({
    correct: [Object.entries(savings), Object.keys(new Plain(1)), savings.withdraw(4), savings.audit(), Savings.name, Savings.kind, decorated],
    wrong: [
      () => new Account(-1),
      () => new Plain(-1),
      () => new Savings(9, 0.5),
      () => new Savings(20, 2),
      () => new Savings(20, 0.5).withdraw(-1),
      () => new Account(1).spend(2),
      () => savings.audit(),
    ].map(outcome),
  }));`;

describe('marked classes survive Vite’s TypeScript transform', () => {
  const settings = [true, false].flatMap((useDefineForClassFields) =>
    [false, true].flatMap((experimentalDecorators) =>
      ['esnext', 'es2020'].map((target) => [{ useDefineForClassFields, experimentalDecorators }, target]),
    ),
  );

  test.each(settings)('%j, target %s', async (compilerOptions, target) => {
    const project = projectWithTools({
      'tsconfig.json': JSON.stringify({ compilerOptions }),
      'main.ts': compilerOptions.experimentalDecorators
        ? classes.replaceAll('/*@noted*/', '@noted')
        : classes,
    });
    async function run(mode) {
      await bundle(project, 'main.ts', { mode, target, minify: false });
      return JSON.parse(await project.run('node', ['dist/main.js']));
    }
    const [checked, unchecked] = [await run('development'), await run('production')];

    expect(checked.correct).toEqual(unchecked.correct);
    expect(checked.correct[1].includes('note')).toBe(compilerOptions.useDefineForClassFields);
    expect(checked.correct.at(-1).length).toBe(compilerOptions.experimentalDecorators ? 4 : 0);
    const base = 'self.balance >= 0 && self.#audits < 2';
    const derived = 'self.rate < 1 && self.bonus === 5';
    expect(checked.wrong).toEqual([base, base, 'balance >= 10', derived, 'sum > 0', base, base]);
  });
});

test('an app with only function contracts does not carry the support for classes', async () => {
  const project = projectWithTools({
    'functions.ts': IMPORT + programs['the header form'].replace(/[«»]/g, '') + 'console.log(pay);',
    'classes.ts': IMPORT + programs.classes.replace(/[«»]/g, '') + 'console.log(pay);',
  });
  const classSupport = /function (?:defineClass|markClass|notMarked)\b/;
  expect(await bundle(project, 'classes.ts', { mode: 'development' })).toMatch(classSupport);
  const functions = await bundle(project, 'functions.ts', { mode: 'development' });
  expect(functions).toContain('ContractViolation');
  expect(functions).not.toMatch(classSupport);
  expect(functions).not.toMatch(/runtime\/(?:class|inheritance|construction|double-check|member|method)/);
});
