// Runs a suspect on the code as it was written. Only what fails there too is reported, with that run's message.
import { ContractViolation, formatValue } from '../../runtime/index.ts';
import type { Bug } from '../report/result.ts';
import { scriptOf } from '../report/script.ts';
import { Exit } from '../run/failure.ts';
import { type Program, Runner } from '../run/runner.ts';
import type { Target } from '../shapes/shape.ts';
import { Printer } from '../values/print.ts';
import type { Suspect } from './explore.ts';

export async function confirm(target: Target, program: Program, suspect: Suspect): Promise<Bug | undefined> {
  const runner = new Runner(target, program);
  runner.expected = suspect.signature;
  runner.luck = suspect.luck;
  runner.leavesWork = true;
  const run = await runner.during(() => runner.run(suspect.input, Infinity));
  if (!run.failure) return undefined;

  const { error } = run.failure;
  const printer = new Printer(run.builder.calls, program.printGiven);
  return {
    ...describe(error, program),
    script: scriptOf(target, suspect.input, printer, run.threwAt),
    isExtreme: suspect.isExtreme,
    isRace: run.overlapped,
    usesChance: runner.world.usedChance,
    isSwallowed: error instanceof ContractViolation && run.wasSwallowed,
  };
}

function describe(error: unknown, { placeOf }: Program): Pick<Bug, 'kind' | 'message' | 'violation' | 'at'> {
  if (error instanceof ContractViolation) {
    const { kind, condition, functionName, location, message } = error;
    return { kind: 'violation', message, violation: { kind, condition, functionName, location } };
  }
  if (error instanceof Exit) return { kind: 'crash', message: error.message, at: placeOf?.(error) };
  if (error instanceof Error)
    return { kind: 'error', message: `${error.name}: ${error.message}`, at: placeOf?.(error) };
  return { kind: 'error', message: `it threw ${formatValue(error)}` };
}
