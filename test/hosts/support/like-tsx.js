// Programs that need more than their types removed. `register` must print what tsx prints for them.
const json = JSON.stringify;
const within = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

const project = {
  'base.json': `{ // paths are relative to the file that has them
    "compilerOptions": { "target": "es2020", "paths": {
      "@/*": ["./missing/*", "./src/*"] } } }`,
  'tsconfig.json': json({
    extends: './base.json',
    compilerOptions: {
      allowJs: true,
      experimentalDecorators: true,
      jsx: 'react-jsx',
      jsxImportSource: 'tiny',
    },
  }),
  'node_modules/tiny/package.json': '{}',
  'node_modules/tiny/index.js': "exports.name = 'tiny';",
  'node_modules/tiny/deep/part.js': "exports.part = 'part';",
  'node_modules/tiny/jsx-runtime.js': 'exports.jsx = (tag, { children }) => `<${tag}>${children}`;',
  'src/data.json': '{ "size": 3, "not a name": 4 }',
  'src/service.json': '{}',
  'src/plain.js': "console.log('plain');",
  'src/view.tsx': 'export const View = <T,>(text: T) => <b>{text}</b>;',
  'src/old view.jsx': 'export const Old = () => <i>old</i>;',
  'src/inner.ts': "export const inner = 'inner';",
  'src/all.parts/index.ts': "export * as views from '../view.js';\nexport * from '#src/inner.js';",
  'src/spaces.ts': `export namespace Counter { export let count = 0; export function next() { return ++count; } }
    export namespace Counter { export const twice = () => (next(), next(), count); }
    export function size() { return size.unit; }
    export namespace size { export const unit = 'cm'; }
    export enum Level { Low = 1 }
    export enum Level { High = Low + 1 }
    export const enum Flag { On = 1 << 2 }`,
  'src/service.ts': `export const log: string[] = [];
    const note = (what: string) => (target: any, key?: string, more?: any) =>
      void log.push([what, key ?? target.name, typeof more].join(':'));
    const trap = (target: object, key: string) =>
      void Object.defineProperty(target, key, { set(value) { log.push('set ' + value); } });
    @note('class') export class Service {
      @trap field = 7;
      unset!: string;
      doubled = this.size * 2;
      constructor(@note('parameter') private size: number) {}
      @note('method') run() {}
    }`,
  'src/main.ts': `import { views, inner } from '@/all.parts';
    import { Old } from './old view';
    import { Counter, size, Level, Flag } from '@/spaces.js';
    import { log, Service } from './service';
    import data, { size as three } from './data.json';
    import { name } from 'tiny';
    import { part } from 'tiny/deep/part';
    import './plain';
    console.log(views.View(1), Old(), inner, name, part, data['not a name'], three);
    console.log(Counter.twice(), Counter.count, size(), Level.High, Flag.On);
    console.log(Service.name, Object.keys(new Service(2)).join(), log.join());
    console.log(import.meta.url.endsWith('main.ts'), typeof require);`,
};
const printed = (require) => `plain
<b>1 <i>old inner tiny part 4 3
2 2 cm 2 4
Service size,doubled method:run:object,parameter:Service:number,class:Service:undefined,set 7
true ${require}
`;
const manifest = (type) => json({ type, imports: { '#src/*': './src/*' } });

export const files = {
  ...within('esm', { ...project, 'package.json': manifest('module') }),
  ...within('cjs', { ...project, 'package.json': manifest('commonjs') }),

  ...within('solution', {
    'package.json': '{}',
    'tsconfig.json': json({ files: [], references: [{ path: './tsconfig.app.json' }] }),
    'tsconfig.app.json': json({
      compilerOptions: { module: 'nodenext', jsxFactory: 'h', paths: { opaque: ['./types.d.ts'] } },
      include: ['src'],
    }),
    'types.d.ts': 'export const h: Function;',
    'node_modules/opaque/index.js': "module.exports = Object.fromEntries([['h', (tag) => tag]]);",
    'src/main.tsx':
      "import { h } from 'opaque';\nconst __filename = import.meta.url, __dirname = 1;\nconsole.log(<p />, __dirname, __filename.slice(-3));",
  }),

  ...within('once', {
    'package.json': '{}',
    'start.ts': 'export const start = 0;',
    'state.ts': "import { start } from './start';\nconsole.log('ran');\nexport default { count: start };",
    'user.ts': "import state from './state';\nvoid __dirname;\nexport const used = state;",
    'imported-first.ts':
      "import { used } from './user';\nimport state from './state';\nconsole.log(used === state);",
    'required-first.cts':
      "import { used } from './user';\nimport('./state').then((m) => console.log(used === m.default));",
  }),
};

export const programs = [
  ['esm/src/main.ts', printed('undefined')],
  ['cjs/src/main.ts', printed('function')],
  ['once/imported-first.ts', 'ran\ntrue\n'],
];

export const programsBeyondTsx = [
  ['solution/src/main.tsx', 'p 1 tsx\n'],
  ['once/required-first.cts', 'ran\ntrue\n'],
];
