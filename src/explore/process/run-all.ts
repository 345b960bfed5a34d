// Examines the targets of a plan, on all cores.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { joinRun } from '../../hosts/transform/run-warnings.ts';
import type { Options } from '../../options.ts';
import { type Result, resultOf, untested } from '../report/result.ts';
import { EVERY_CHECK } from '../run/options.ts';
import type { Settings } from '../search/explore.ts';
import { Examiner } from './examine.ts';
import type { Plan } from './plan.ts';
import type { Permission, Setup } from './protocol.ts';
import { withoutOrphans } from './worker.ts';

export interface Request extends Settings {
  root: string;
  options: Options;
  envName: string;
  inputsFile: string | undefined;
  allowed: Permission[];
  jobs?: number | undefined;
}

export function findInputsFile(root: string): string | undefined {
  const names = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'].map((extension) => `contract.inputs.${extension}`);
  return names.map((name) => path.join(root, name)).find(fs.existsSync);
}

/** The results are in the order of the plan. `onResult` gets each as it comes, with its index. */
export async function runAll(
  { candidates, instrumented, exposed }: Plan,
  request: Request,
  onResult: (result: Result, index: number) => void = () => {},
): Promise<Result[]> {
  const { root, envName, inputsFile, allowed, seconds, seed, extreme, mostInputs } = request;
  const options = { ...EVERY_CHECK, ...request.options };
  const plain: Setup = { root, envName, inputsFile, allowed, options, sources: exposed };
  // Nobody reads the messages of the search itself, and their values are costly to keep.
  const searched: Setup = { ...plain, options: { ...options, messages: 'source' }, sources: instrumented };

  // The children are killed, and so cannot clear up after their loader.
  joinRun();
  const results: Result[] = [];
  const queue = candidates.entries();
  async function work(examiner: Examiner): Promise<void> {
    for (const [index, { target, reason, ...place }] of queue) {
      results[index] = target
        ? await examiner.examine(target, place.line)
        : resultOf(place, untested(reason!));
      onResult(results[index], index);
    }
  }

  const count = Math.min(request.jobs ?? os.availableParallelism(), candidates.length);
  const examiners = Array.from(
    { length: count },
    () => new Examiner(searched, plain, { seconds, seed, extreme, mostInputs }),
  );
  const outcomes = await withoutOrphans(() =>
    Promise.allSettled(examiners.map((examiner) => work(examiner).finally(() => examiner.stop()))),
  );
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  return results;
}
