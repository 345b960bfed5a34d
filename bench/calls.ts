import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { scenarios, type Scenario } from './scenarios.ts';
import { bestTimes, MACRO_IMPORT, ours, peer, printTable, ratio, transform, writeModule } from './tools.ts';

interface Contender {
  run(count: number): number;
  fire(): unknown;
}

const CALLS = 204_800;
const ROUNDS = 200;

const sources: Record<string, (scenario: Scenario) => string | undefined> = {
  'hand-written': ({ written }) =>
    written((condition) => `if (!(${condition})) throw new Error('${condition}');`),
  'contract.macro': (scenario) => transform(MACRO_IMPORT + scenario.ours, [ours()]),
  'babel-plugin-contracts': ({ labelled }) => labelled && transform(labelled, [peer]),
  'tiny-invariant': ({ written }) =>
    `import check from 'tiny-invariant';` + written((condition) => `check(${condition}, '${condition}');`),
  'node:assert': ({ written }) =>
    `import check from 'node:assert';` + written((condition) => `check(${condition}, '${condition}');`),
};

async function load(name: string, code: string): Promise<Contender> {
  const contender: Contender = await import(pathToFileURL(writeModule(name, code)).href);
  return contender;
}

export async function benchCalls(): Promise<void> {
  const rows: string[][] = [];
  for (const [index, scenario] of scenarios.entries()) {
    const contenders: (Contender | undefined)[] = [];
    for (const [name, source] of Object.entries(sources)) {
      const code = source(scenario);
      contenders.push(code ? await load(`${index}-${name.replace(':', '-')}`, code) : undefined);
    }
    const present = contenders.filter((contender) => contender !== undefined);
    const times = bestTimes(
      present.map((contender) => () => contender.run(CALLS)),
      ROUNDS,
    );
    // Last, as a failure would undo what V8 has optimised.
    for (const contender of present) {
      assert.equal(contender.run(CALLS), present[0]!.run(CALLS), 'the contenders must compute the same');
      assert.throws(
        contender.fire,
        (error) => !(error instanceof TypeError || error instanceof ReferenceError),
        'a contender did not fire',
      );
    }
    const ratios = contenders
      .slice(1)
      .map((contender) => (contender ? ratio(times[present.indexOf(contender)]! / times[0]!) : '–'));
    const nanoseconds = ((times[0]! * 1e6) / CALLS).toFixed(1) + ' ns';
    rows.push([scenario.title, nanoseconds, ...ratios]);
  }
  printTable(['Per call', ...Object.keys(sources)], rows);
}

/** Anything allocated per call would show as at least 8 bytes. */
export async function benchAllocation(): Promise<void> {
  const rows: string[][] = [];
  for (const [index, scenario] of scenarios.slice(0, 2).entries()) {
    const { run } = await load(`${index}-allocation`, sources['contract.macro']!(scenario)!);
    const count = 20_000;
    const samples = Array.from({ length: 21 }, () => {
      const before = process.memoryUsage().heapUsed;
      run(count);
      return (process.memoryUsage().heapUsed - before) / count;
    });
    rows.push([scenario.title, samples.sort((a, b) => a - b)[10]!.toFixed(1)]);
  }
  printTable(['Allocation by passing checks', 'bytes per call'], rows);
}
