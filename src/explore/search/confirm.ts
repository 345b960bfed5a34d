// Runs a suspect on the code as it was written. Only what fails there too is reported, with that run's message.
import { ContractViolation, formatValue } from '../../runtime/index.ts';
import type { Bug } from '../report/result.ts';
import { scriptOf } from '../report/script.ts';
import { Exit } from '../run/failure.ts';
import { stepsOf } from '../run/input.ts';
import { type Program, Runner } from '../run/runner.ts';
import { callOf, type Target } from '../shapes/shape.ts';
import { Printer } from '../values/print.ts';
import { chosen } from '../values/value.ts';
import type { Suspect } from './explore.ts';
import { replay } from './replay.ts';

export async function confirm(target: Target, program: Program, suspect: Suspect): Promise<Bug | undefined> {
  const runner = new Runner(target, program);
  runner.expected = suspect.signature;
  runner.luck = suspect.luck;
  runner.leavesWork = true;
  const draws: number[] = [];
  runner.world.draws = draws;
  let duration = 0;
  const run = await runner.during(async () => {
    const start = runner.world.now;
    const ended = await runner.run(suspect.input, Infinity);
    duration = Math.ceil(runner.world.now - start);
    return ended;
  });
  if (!run.failure) return undefined;

  const { error } = run.failure;
  const printer = new Printer(run.builder.calls, program.printGiven);
  const script = scriptOf(target, suspect.input, printer, run);
  const described = describe(error, program);
  const isRepeated = async (): Promise<boolean> => {
    const again = await replay(target, program, script, suspect);
    // A violation's message has values, which may print in another way and be as good.
    return (
      again !== undefined &&
      (described.kind === 'violation' || describe(again, program).message === described.message)
    );
  };
  return {
    ...described,
    script,
    draws,
    duration,
    waits: stepsOf(suspect.input).some((step) => callOf(chosen(step).shape).action === 'wait'),
    isLooselyTyped: printer.isLooselyTyped,
    isMisprinted: printer.hasGiven && !(await isRepeated()),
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
