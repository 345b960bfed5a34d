// Small TypeScript projects, each on one of four releases of TypeScript, with the packed package.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { Project } from '../../hosts/support/project.js';
import { installedProject } from '../../hosts/support/tarball.js';

export const RELEASES = { 5.9: '5.9.3', '6.0': '6.0.3', '7.0': '7.0.2', 7.1: '7.1.2' };

let installed;

/** Every release is installed once, under an alias, in a folder above the projects. */
export async function projectOn(release, compilerOptions, files) {
  const aliases = Object.entries(RELEASES).map(([name, version]) => `ts-${name}@npm:typescript@${version}`);
  const parent = await (installed ??= installedProject({}, [...aliases, 'tslib@2.8.1']));
  const project = new Project({}, fs.mkdtempSync(parent.path('my project-')));
  fs.mkdirSync(project.path('node_modules'));
  fs.symlinkSync(
    parent.path(`node_modules/ts-${release}`),
    project.path('node_modules/typescript'),
    'junction',
  );
  project.bin = parent.path('node_modules/contract.macro/dist/cli.mjs');
  return project.write({ 'tsconfig.json': tsconfig(compilerOptions), ...files });
}

/** A small library and no checks of it, or reading that would be most of each run. */
export function tsconfig(compilerOptions, rest = { include: ['src'] }) {
  const base = {
    target: 'es2022',
    lib: ['es2022'],
    types: [],
    module: 'nodenext',
    strict: true,
    skipLibCheck: true,
  };
  return JSON.stringify({
    compilerOptions: { ...base, rootDir: 'src', outDir: 'dist', ...compilerOptions },
    ...rest,
  });
}

function node(project, args, env) {
  const options = {
    cwd: project.dir,
    encoding: 'utf8',
    env: { ...process.env, NODE_ENV: undefined, ...env },
  };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
  return { status, stdout, stderr };
}

export const tsc = (project, ...args) => node(project, ['node_modules/typescript/bin/tsc', ...args]);
export const build = (project, args = [], env) => node(project, [project.bin, 'build', ...args], env);

export function run(project, file) {
  const { stdout, stderr } = node(project, ['--enable-source-maps', file]);
  return stdout + stderr;
}

/** The text of each file in a project, by its path. */
export function filesIn(project, folder = '.') {
  const entries = fs.existsSync(project.path(folder))
    ? fs.readdirSync(project.path(folder), { withFileTypes: true })
    : [];
  const parts = entries.map((entry) => {
    const name = path.posix.join(folder, entry.name);
    if (name === 'node_modules') return {};
    return entry.isDirectory() ? filesIn(project, name) : { [name]: project.read(name) };
  });
  return Object.assign({}, ...parts);
}

/** What an action does, and the files that it adds, which are then taken away again. */
export function outcomeOf(project, action) {
  const before = filesIn(project);
  const result = action();
  const added = Object.entries(filesIn(project)).filter(([name, text]) => before[name] !== text);
  for (const [name] of added) fs.rmSync(project.path(name));
  return { ...result, files: Object.fromEntries(added) };
}

export const ACCOUNT = `import { contract, old, assert } from 'contract.macro';
import { isMoney } from './money.js';
import { Limit } from './limit.js';

/** Holds money. */
export class Account {
  static {
    contract.class(this, { doubleCheck: (self) => self.balance >= 0 });
  }
  history: number[] = [];
  constructor(public balance: number) {}

  withdraw(amount: number): number {
    contract({
      pre: () => assert(isMoney(amount) && amount < Limit.Daily, 'an amount of money'),
      post: () => this.balance === old(this.balance) - amount,
    });
    if (amount === 13) throw new RangeError('unlucky');
    this.shift(-amount - 1000);
    this.shift(1000);
    return this.balance;
  }

  private shift(by: number): void {
    this.balance += by;
    this.history.push(by);
  }
}

export class Savings extends Account {
  static {
    contract.class(this);
  }
  label = \`of \${this.balance}\`;
  constructor(readonly rate: number) {
    super(100);
  }
}

export async function total(...amounts: number[]): Promise<number> {
  contract({ post: (sum: number) => amounts.every((amount) => amount <= sum) });
  let sum = 0;
  for (const amount of amounts) {
    contract.loop({ invariant: () => sum >= 0 });
    sum += await amount;
  }
  return sum;
}
`;

export const BANK = {
  'src/account.ts': ACCOUNT,
  'src/money.ts': 'export const isMoney = (n: number): boolean => n > 0;\n',
  'src/limit.ts': 'export const enum Limit {\n  Daily = 500,\n}\n',
  'src/main.ts': `import { Savings, total } from './account.js';
declare const console: { log(...items: unknown[]): void };

const account = new Savings(2);
console.log(account.label, account.rate, account.withdraw(30));
for (const amount of [-1, 13]) {
  try {
    account.withdraw(amount);
  } catch (error) {
    console.log((error as Error).stack);
  }
}
void total(1, 2).then((sum) => console.log('total', sum));
`,
};
