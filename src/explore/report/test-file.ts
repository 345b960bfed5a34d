// Writes the text of a test that repeats a find.
import { literal } from '../values/literals.ts';
import type { Bug } from './result.ts';

export interface Import {
  local: string;
  exported: string;
  from: string;
}

interface TestRunner {
  /** The function that declares a test, and another name for it. */
  test: [string, string];
  /** Where to import that from, if it is not a global. */
  from?: string;
  /** What has `useFakeTimers` and `advanceTimersByTimeAsync`. */
  timers?: { exported: string; from: string };
}

export type RunnerName = 'vitest' | 'jest' | 'mocha' | 'bun' | 'node';

const RUNNERS: Record<RunnerName, TestRunner> = {
  vitest: { test: ['test', 'it'], from: 'vitest', timers: { exported: 'vi', from: 'vitest' } },
  jest: { test: ['test', 'it'], timers: { exported: 'jest', from: '@jest/globals' } },
  mocha: { test: ['it', 'specify'] },
  bun: { test: ['test', 'it'], from: 'bun:test' },
  node: { test: ['test', 'it'], from: 'node:test' },
};

/** The milliseconds that a test may really take. mocha gives up after twice as many. */
const LONGEST_WAIT = 1000;

export interface Setting {
  runner: RunnerName;
  isCommonJs: boolean;
  isTypeScript: boolean;
}

/** Whether the runner can give the find the time that it needs. */
export function canWaitFor({ duration = 0 }: Bug, runner: RunnerName): boolean {
  return duration <= LONGEST_WAIT || !!RUNNERS[runner].timers;
}

/** `own` has the user's declarations that the script mentions. */
export function testFileFor(name: string, bug: Bug, own: Import[], setting: Setting): string {
  const { test: names, from, timers } = RUNNERS[setting.runner];
  const isFree = (word: string): boolean => !own.some(({ local }) => local === word);
  const free = (word: string): string => (isFree(word) ? word : free(`${word}_`));
  const imports: Import[] = [];
  const imported = (exported: string, module: string): string => {
    imports.push({ local: free(exported), exported, from: module });
    return free(exported);
  };

  const { statements } = bug.script;
  let body = statements.map((statement) => `${statement};`);
  if (timers && (bug.waits || (bug.duration ?? 0) > LONGEST_WAIT))
    body = withFakeTimers(body, imported(timers.exported, timers.from), bug.duration!, free);
  if (bug.draws?.length) body = withDraws(body, bug.draws, free);
  if (bug.isSwallowed)
    body = watchingForViolations(body, imported('setViolationHandler', 'contract.macro/runtime'), free);
  const usual = names.find(isFree) ?? names[0];
  const test = from ? imported(usual, from) : usual;

  const title = statements.length === 1 && statements[0]!.length < 80 ? statements[0]! : name;
  const isAsync = body.some((line) => /\bawait /.test(line));
  return [
    ...(bug.isLooselyTyped && setting.isTypeScript
      ? ['// @ts-nocheck: not every value here could be written with its type.']
      : []),
    ...importLines([...imports, ...own], setting.isCommonJs),
    '',
    `// Found by \`contract-macro test\`: ${literal(bug.message.split('\n')[0]!).slice(1, -1).replaceAll("\\'", "'")}`,
    `${test}(${literal(`${title} keeps its contract`)}, ${isAsync ? 'async ' : ''}() => {`,
    ...indented(body),
    '});\n',
  ].join('\n');
}

/** Gives a name for a variable that hides no import. */
type Free = (word: string) => string;

function withFakeTimers(body: string[], timers: string, duration: number, free: Free): string[] {
  const calls = free('calls');
  // Once it is mended, the code may take longer than it did to fail.
  const enough = 2 * duration + 60_000;
  return [
    `const ${calls} = async () => {`,
    ...indented(body),
    '};',
    `${timers}.useFakeTimers();`,
    ...thenUndo(
      [`await Promise.all([${calls}(), ${timers}.advanceTimersByTimeAsync(${enough})]);`],
      `${timers}.useRealTimers();`,
    ),
  ];
}

function withDraws(body: string[], numbers: number[], free: Free): string[] {
  const [draws, random] = [free('draws'), free('random')];
  return [
    '// It failed when Math.random gave these numbers.',
    `const ${draws} = [${numbers.join(', ')}];`,
    `const ${random} = Math.random;`,
    `Math.random = () => ${draws}.shift() ?? ${random}();`,
    ...thenUndo(body, `Math.random = ${random};`),
  ];
}

function watchingForViolations(body: string[], setHandler: string, free: Free): string[] {
  const [violation, previous] = [free('violation'), free('previous')];
  return [
    '// The violation is caught or only observed, so it has to be looked for.',
    `let ${violation};`,
    `const ${previous} = ${setHandler}((seen) => void (${violation} = seen));`,
    ...thenUndo(body, `${setHandler}(${previous});`),
    `if (${violation}) throw ${violation};`,
  ];
}

function thenUndo(body: string[], undo: string): string[] {
  return ['try {', ...indented(body), '} finally {', `  ${undo}`, '}'];
}

function indented(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/** The named imports of a module share a line. */
function importLines(imports: Import[], isCommonJs: boolean): string[] {
  const line = (names: string, from: string): string =>
    isCommonJs ? `const ${names} = require(${literal(from)});` : `import ${names} from ${literal(from)};`;
  const nameOf = ({ local, exported }: Import): string =>
    exported === local ? local : `${exported}${isCommonJs ? ':' : ' as'} ${local}`;
  return [...new Set(imports.map(({ from }) => from))].flatMap((from) => {
    const all = imports.filter((each) => each.from === from);
    const named = all.filter(({ exported }) => exported !== 'default');
    return [
      ...all.filter(({ exported }) => exported === 'default').map(({ local }) => line(local, from)),
      ...(named.length ? [line(`{ ${named.map(nameOf).join(', ')} }`, from)] : []),
    ];
  });
}
