// Saves a find as a plain test, beside its source. A file that exists is never written to.
import fs from 'node:fs';
import path from 'node:path';
import { literal, localName } from '../values/literals.ts';
import { hashOf } from '../values/random.ts';
import type { Bug, Result } from './result.ts';

/** The function that declares a test, and where to import it from if it is not a global. */
const RUNNERS = {
  vitest: { test: 'test', from: 'vitest' },
  jest: { test: 'test', from: undefined },
  mocha: { test: 'it', from: undefined },
  bun: { test: 'test', from: 'bun:test' },
  node: { test: 'test', from: 'node:test' },
};

/** Gives the name under which a file exports a declaration. */
type ExportOf = (file: string, name: string) => string | undefined;

/** Gives a line that says what was done. */
export function save({ name, file, bug }: Result & { bug: Bug }, root: string, exportOf: ExportOf): string {
  const needed = new Map([{ file, name }, ...bug.script.classes].map((each) => [each.name, each.file]));
  const hidden = [...needed].find(([each, home]) => !exportOf(home, each));
  if (hidden) return `Not saved: ${hidden[1]} does not export ${hidden[0]}.`;
  if (bug.kind === 'crash') return `Not saved: a test of ${name} would end its runner.`;

  const { dir, name: stem, ext } = path.posix.parse(file);
  const id = (hashOf(bug.script.statements.join()) >>> 0).toString(36).slice(-4);
  const saved = path.posix.join(dir, `${stem}.${name}-${id}.test${ext}`);
  const source = fs.readFileSync(path.join(root, file), 'utf8');
  const imports = [...needed].map(([each, home]): Import => {
    return {
      local: localName(each),
      exported: exportOf(home, each)!,
      from: specifierFor(home, dir, source, root),
    };
  });
  try {
    const isCommonJs = !/^\s*(import|export)\b/m.test(source);
    fs.writeFileSync(path.join(root, saved), testFor(name, bug, imports, runnerOf(root), isCommonJs), {
      flag: 'wx',
    });
    return `Saved ${saved}`;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    return code === 'EEXIST'
      ? `Kept ${saved}, which was saved before.`
      : `Not saved: cannot write ${saved} (${code}).`;
  }
}

interface Import {
  local: string;
  exported: string;
  from: string;
}

function testFor(
  name: string,
  bug: Bug,
  own: Import[],
  runner: keyof typeof RUNNERS,
  isCommonJs: boolean,
): string {
  const { test, from } = RUNNERS[runner];
  const named = (local: string, module: string): Import => ({ local, exported: local, from: module });
  const imports = [
    ...(bug.isSwallowed ? [named('setViolationHandler', 'contract.macro/runtime')] : []),
    ...(from ? [named(test, from)] : []),
    ...own,
  ];
  const statements = bug.script.statements.map((statement) => `${statement};`);
  const body = bug.isSwallowed ? watchingForViolations(statements) : statements;
  const title = statements.length === 1 && statements[0]!.length < 80 ? bug.script.statements[0]! : name;
  return [
    ...imports.map(isCommonJs ? requireOf : importOf),
    '',
    `// Found by \`contract-macro test\`: ${literal(bug.message.split('\n')[0]!).slice(1, -1).replaceAll("\\'", "'")}`,
    `${test}(${literal(`${title} keeps its contract`)}, ${statements.some((each) => /\bawait /.test(each)) ? 'async ' : ''}() => {`,
    ...body.map((line) => `  ${line}`),
    '});\n',
  ].join('\n');
}

function watchingForViolations(statements: string[]): string[] {
  return [
    '// The violation is caught or only observed, so it has to be looked for.',
    'let violation;',
    'const previous = setViolationHandler((seen) => void (violation = seen));',
    'try {',
    ...statements.map((statement) => `  ${statement}`),
    '} finally {',
    '  setViolationHandler(previous);',
    '}',
    'if (violation) throw violation;',
  ];
}

function importOf({ local, exported, from }: Import): string {
  const names =
    exported === 'default' ? local : `{ ${exported === local ? local : `${exported} as ${local}`} }`;
  return `import ${names} from ${literal(from)};`;
}

function requireOf({ local, exported, from }: Import): string {
  const names =
    exported === 'default' ? local : `{ ${exported === local ? local : `${exported}: ${local}`} }`;
  return `const ${names} = require(${literal(from)});`;
}

/** With the extension that the source's own imports have, or else the one that its module system takes. */
function specifierFor(file: string, folder: string, source: string, root: string): string {
  const relative = path.posix.relative(folder, file).replace(/^(?!\.\.\/)/, './');
  const written = /from\s*['"]\.\.?\/[^'"]*?(\.[cm]?[jt]sx?)?['"]/.exec(source);
  if (!/\.[cm]?tsx?$/.test(file) || written?.[1]?.includes('t')) return relative;
  const needsExtension =
    /\.[cm]ts$/.test(file) || (written ? !!written[1] : manifestOf(root).type === 'module');
  return needsExtension ? relative.replace(/tsx?$/, 'js') : relative.replace(/\.tsx?$/, '');
}

function runnerOf(root: string): keyof typeof RUNNERS {
  const { scripts, dependencies, devDependencies } = manifestOf(root);
  const inScript = /\b(vitest|jest|mocha|bun(?= test)|node(?= .*--test))\b/.exec(scripts?.test ?? '')?.[1];
  const installed = ['vitest', 'jest', 'mocha'].find(
    (name) => name in { ...dependencies, ...devDependencies },
  );
  return (inScript ?? installed ?? 'node') as keyof typeof RUNNERS;
}

function manifestOf(
  root: string,
): { type?: string } & Partial<
  Record<'scripts' | 'dependencies' | 'devDependencies', Record<string, string>>
> {
  try {
    return JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8').replace(/^\uFEFF/, ''));
  } catch {
    return {};
  }
}
