// How many planted bugs `contract-macro test` finds, beside plain arbitraries for the same types, and whether it
// raises any false alarm on the same code without the bugs.
import fs from 'node:fs';
import path from 'node:path';
import { plantedBugs } from '../examples/algorithms/planted-bugs.ts';
import { Plan } from '../src/explore/process/plan.ts';
import { runAll } from '../src/explore/process/run-all.ts';
import type { Result } from '../src/explore/report/result.ts';
import { findPlainly } from './bugs/plain.ts';
import { printTable } from './tools.ts';

const SECONDS = 2;
const SEEDS = [1, 2, 3];
const root = fs.realpathSync(path.resolve(import.meta.dirname, '..'));

/** By file name: the text with its bugs, and the text without. */
export type BugSet = Record<string, { wrong: string; right: string }>;

export function planted(isWanted: (name: string) => boolean): BugSet {
  const folder = path.join(root, 'bench/bugs/planted');
  const entries = fs
    .readdirSync(folder)
    .filter(isWanted)
    .map((name) => {
      const text = fs.readFileSync(path.join(folder, name), 'utf8');
      const [wrong, right] = ['$1', '$2'].map((side) => text.replace(/⟪(.*?)│(.*?)⟫/g, side));
      return [name.replace('.txt', '.ts'), { wrong, right }];
    });
  return Object.fromEntries(entries);
}

export function algorithms(): BugSet {
  const entries = [...Object.keys(plantedBugs), 'predicates.ts'].map((name) => {
    const right = fs
      .readFileSync(path.join(root, 'examples/algorithms', name), 'utf8')
      .replaceAll('\r\n', '\n');
    const bug = plantedBugs[name];
    return [name, { right, wrong: bug ? right.replace(bug.right, bug.wrong) : right }];
  });
  return Object.fromEntries(entries);
}

/** Only what is exported has a bug. */
async function planOf(set: BugSet, side: 'wrong' | 'right'): Promise<Plan> {
  // Inside the package, so that the files find the runtime and TypeScript.
  const folder = path.join(root, '.cache/bench/bugs', side);
  fs.mkdirSync(folder, { recursive: true });
  const files = Object.keys(set).map((name) => path.join(folder, name));
  for (const file of files) fs.writeFileSync(file, set[path.basename(file)]![side]);
  const all = Object.values(set)
    .map((texts) => texts[side])
    .join('\n');
  const plan = new Plan(root);
  await plan.add(
    files,
    (name) => side === 'right' || new RegExp(`^export [a-z ]+ ${name}\\b`, 'm').test(all),
  );
  return plan;
}

function search(plan: Plan, seed: number): Promise<Result[]> {
  const fixed = { extreme: false, options: {}, envName: 'test', inputsFile: undefined, allowed: [] };
  return runAll(plan, { ...fixed, root, seconds: SECONDS, seed });
}

/** A row of the table. It prints what was missed, and what did not pass that should have. */
export async function measure(title: string, set: BugSet, seeds = SEEDS): Promise<string[]> {
  const [wrong, right] = [await planOf(set, 'wrong'), await planOf(set, 'right')];
  const [plain, steered, alarms]: [number[], number[], number[]] = [[], [], []];
  for (const seed of seeds) {
    const missed = (await search(wrong, seed)).filter(({ status }) => status !== 'failed');
    const doubted = (await search(right, seed)).filter(({ status }) => status !== 'passed');
    for (const { name } of missed) console.log(`Seed ${seed}: missed the bug in ${name}`);
    for (const { name, status } of doubted) console.log(`Seed ${seed}: the right ${name} is ${status}`);
    steered.push(wrong.candidates.length - missed.length);
    alarms.push(doubted.filter(({ status }) => status === 'failed').length);
    plain.push((await findPlainly(wrong, root, SECONDS, seed)).length);
  }
  return [
    title,
    String(wrong.candidates.length),
    ...[plain, steered, alarms].map((counts) => counts.join(', ')),
  ];
}

export async function benchBugs(): Promise<void> {
  console.log(`Planted bugs found in ${SECONDS} seconds each, on seeds ${SEEDS.join(', ')}\n`);
  const rows = [
    await measure('examples/algorithms', algorithms()),
    await measure(
      'text, collections, numbers, state',
      planted((name) => name !== 'held-back.txt'),
    ),
    await measure(
      'written after the search',
      planted((name) => name === 'held-back.txt'),
    ),
  ];
  printTable(['Bugs', 'Planted', 'Plain arbitraries', 'contract-macro test', 'False alarms'], rows);
}
