// The real `ng build`, by the scripts in the manual. The bundle then runs in a simulated browser.
import { beforeAll, expect, test } from 'vitest';
import { checkout, documented } from '../hosts/support/project.js';
import { installedProject } from '../hosts/support/tarball.js';
import { filesIn } from './typescript/projects.js';

const PACKAGES = [
  ...['cli', 'build'].map((name) => `@angular/${name}@20.3.43`),
  ...['core', 'common', 'compiler', 'compiler-cli', 'platform-browser'].map(
    (name) => `@angular/${name}@20.3.36`,
  ),
  'rxjs@7.8.2',
  'tslib@2.8.1',
  'typescript@5.9.3',
];

const CART = `import { Injectable, signal } from '@angular/core';
import { assert, contract } from 'contract.macro';

@Injectable({ providedIn: 'root' })
export class Cart {
  static {
    contract.class(this, { doubleCheck: (self) => self.items() < 100 });
  }
  readonly items = signal(0);

  add(count: number): void {
    contract({ pre: () => assert(count > 0, 'at least one item') });
    this.items.update((items) => items + count);
  }

  label(): string {
    return 'cart';
  }
}
`;

const MAIN = `import { Component, computed, provideZonelessChangeDetection } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { contract } from 'contract.macro';
import { Cart } from './cart';

@Component({ selector: 'app-root', template: '{{ cart.items() }} items' })
export class App {
  static {
    contract.class(this, { doubleCheck: (self) => !!self.cart });
  }
  constructor(readonly cart: Cart) {
    cart.add(3);
  }
}

bootstrapApplication(App, { providers: [provideZonelessChangeDetection()] }).then((app) => {
  app.tick();
  console.log(document.body.textContent);
  const cart = app.injector.get(Cart);
  let runs = 0;
  const label = computed(() => (runs++, cart.label()));
  label();
  cart.add(1);
  label();
  console.log(runs, 'run');
  try {
    cart.add(-1);
    console.log('no violation');
  } catch (error) {
    console.log(String(error));
  }
});
`;

const build = {
  builder: '@angular/build:application',
  options: { browser: 'src/main.ts', tsConfig: 'tsconfig.app.json', index: false },
  configurations: { production: {}, development: { optimization: false } },
  defaultConfiguration: 'production',
};

const FILES = {
  'src/cart.ts': CART,
  'src/main.ts': MAIN,
  'angular.json': JSON.stringify({
    version: 1,
    projects: { shop: { projectType: 'application', root: '', sourceRoot: 'src', architect: { build } } },
  }),
  'tsconfig.app.json': JSON.stringify({
    compilerOptions: {
      strict: true,
      skipLibCheck: true,
      isolatedModules: true,
      experimentalDecorators: true,
      importHelpers: true,
      target: 'es2022',
      module: 'preserve',
      types: [],
    },
    angularCompilerOptions: { strictTemplates: true },
    include: ['src'],
  }),
  'browser.mjs': `import fs from 'node:fs';
import { createRequire } from 'node:module';
const { Window } = await import(createRequire(process.argv[2]).resolve('happy-dom'));
const window = new Window({ console });
window.document.body.innerHTML = '<app-root></app-root>';
// The bundle is a module, and eval takes a script.
const bundle = fs.readFileSync('dist/shop/browser/main.js', 'utf8').replace(/^export ?\\{[^}]*\\};?|export\\{[^}]*\\};?\\s*$/gm, '');
window.eval('(() => { "use strict";' + bundle + '\\n})()');
`,
};

let project;
const browse = () => project.run('node', ['browser.mjs', `${checkout}package.json`]);

beforeAll(async () => {
  project = await installedProject({ ...FILES, ...documented('Angular', 'build.md') }, PACKAGES);
});

test('a development build checks an injected service', async () => {
  await project.run('npm', ['run', 'ng', '--', 'build', '--configuration', 'development']);
  expect(await browse()).toMatch(
    /3 items\n1 run\n.*precondition of Cart\.add failed.*contract: src\/cart\.ts:12:/s,
  );
});

test('a production build has no trace', async () => {
  await project.run('npm', ['run', 'build']);
  expect(
    Object.values(filesIn(project, 'dist'))
      .join()
      .match(/.{0,80}(?:contract\.macro|Violation|at least one item|cart\.ts).{0,80}/g),
  ).toBe(null);
  expect(await browse()).toBe('3 items\n1 run\nno violation');
});

test('an error in a contract fails the build', async () => {
  project.write({ 'src/cart.ts': CART.replace('    contract({', '    count++;\n$&') });
  const { failed, output } = await project.attempt('npm', ['run', 'ng', '--', 'build', '-c', 'development']);
  expect(failed).toBe(true);
  expect(output).toMatch(/at src\/cart\.ts:13:5.*Fix: /s);
});
