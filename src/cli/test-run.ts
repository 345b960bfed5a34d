// Runs `contract-macro test`, and prints the results as they come.
import fs from 'node:fs';
import path from 'node:path';
import { styleText } from 'node:util';
import picomatch from 'picomatch';
import { InputsError } from '../explore/process/examine.ts';
import { Plan } from '../explore/process/plan.ts';
import { findInputsFile, type Request, runAll } from '../explore/process/run-all.ts';
import { jsonOf } from '../explore/report/json.ts';
import type { Result } from '../explore/report/result.ts';
import { save } from '../explore/report/save.ts';
import { linesOf, summaryOf, widthFor } from '../explore/report/text.ts';
import { SCRIPT_FILE } from '../hosts/transform/parse.ts';
import { inertLines } from '../spec/escape.ts';
import { inert } from '../wording.ts';
import type { Given } from './command.ts';
import { relative } from './files.ts';
import { print, printError } from './output.ts';
import { UsageError } from './problems.ts';
import { eachSoundFile, findSources } from './sources.ts';

const COLOURS = { passed: 'green', failed: 'red', slow: 'yellow', untested: 'yellow' } as const;

export async function runTests(
  given: Given,
  settings: Omit<Request, 'root' | 'inputsFile'>,
  format: 'text' | 'json',
): Promise<number> {
  const root = fs.realpathSync('.');
  const request = { ...settings, root, inputsFile: inputsFileOf(given, root) };
  const { plan, hasProblems } = await planFor(given, root);
  const display = new Display(plan, format === 'text');
  const results = await runAll(plan, request, (result, index) => display.add(result, index))
    .catch((error) => {
      throw error instanceof InputsError
        ? new UsageError(`${relative(request.inputsFile!)}: ${error.message}`)
        : error;
    })
    .finally(() => display.end());

  // The escapes of `inert` are also JSON's.
  if (format === 'json') print(inertLines(JSON.stringify(jsonOf(results, request.seed), null, 2)) + '\n');
  else if (results.length) print(`\n${summaryOf(results, request.seed)}\n`);
  for (const { bug, ...result } of given.has('save') ? results : []) {
    const line = bug && save({ ...result, bug }, root, (file, name) => plan.exportOf(file, name));
    if (line) (format === 'json' ? printError : print)(inert(line) + '\n');
  }
  return hasProblems || results.some(({ status }) => status === 'failed') ? 1 : 0;
}

function inputsFileOf(given: Given, root: string): string | undefined {
  const named = given.value('inputs');
  if (named && !fs.existsSync(named)) throw new UsageError(`\`--inputs ${named}\`: No such file.`);
  return named ? path.resolve(named) : findInputsFile(root);
}

async function planFor(given: Given, root: string): Promise<{ plan: Plan; hasProblems: boolean }> {
  const { files, problems } = findSources(given);
  const withContracts: string[] = [];
  const broken = eachSoundFile(files, (file, { models }) => {
    if (!models.length) return;
    if (SCRIPT_FILE.test(file)) withContracts.push(file);
    else printError(`${inert(file)}: not tested: only JavaScript and TypeScript files are.\n`);
  });

  const filters = given.values('filter');
  const isWanted = (name: string): boolean =>
    !filters.length || filters.some((filter) => name.includes(filter) || picomatch.isMatch(name, filter));
  const plan = new Plan(root);
  await plan.add(withContracts, isWanted);

  const hasProblems = problems.length > 0 || broken.length > 0;
  if (!plan.candidates.length && !hasProblems) {
    if (filters.length)
      throw new UsageError(`no function or class with a contract matches \`--filter ${filters[0]}\`.`);
    printError('contract-macro: no function or class in these files has a contract.\n');
  }
  return { plan, hasProblems };
}

/** Prints results in the order of the files, under a line of progress if there is a terminal to show it. */
class Display {
  readonly #results: Result[] = [];
  readonly #total: number;
  readonly #width: number;
  readonly #printsResults: boolean;
  #printed = 0;

  constructor({ candidates }: Plan, printsResults: boolean) {
    this.#total = candidates.length;
    this.#width = widthFor(candidates.map(({ name }) => name));
    this.#printsResults = printsResults;
    this.#showProgress();
  }

  add(result: Result, index: number): void {
    this.#results[index] = result;
    this.#setProgress('');
    for (let next; (next = this.#results[this.#printed]); this.#printed++)
      if (!next.bug?.isExtreme) this.#print(next);
    this.#showProgress();
  }

  end(): void {
    this.#setProgress('');
    const extremes = this.#results.filter(({ bug }) => bug?.isExtreme);
    if (extremes.length && this.#printsResults) print('\nOnly with extreme values:\n');
    for (const result of extremes) this.#print(result);
  }

  #print(result: Result): void {
    if (!this.#printsResults) return;
    const text = linesOf(result, this.#width).map(inert).join('\n') + '\n';
    const hasColours = process.stdout.isTTY && process.stdout.hasColors();
    process.stdout.write(hasColours ? styleText(COLOURS[result.status], text[0]!) + text.slice(1) : text);
  }

  #showProgress(): void {
    const done = this.#results.filter(Boolean);
    const failed = done.filter(({ status }) => status === 'failed').length;
    this.#setProgress(
      `Searching: ${done.length} of ${this.#total} done${failed ? `, ${failed} failed` : ''}`,
    );
  }

  #setProgress(text: string): void {
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
  }
}
