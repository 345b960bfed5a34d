// The yardstick: fast-check's own arbitraries for the same types, with no steering.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import type { Plan } from '../../src/explore/process/plan.ts';
import { inputShape } from '../../src/explore/run/input.ts';
import { EVERY_CHECK } from '../../src/explore/run/options.ts';
import { Registry } from '../../src/explore/run/registry.ts';
import { type Program, reportStray, Runner } from '../../src/explore/run/runner.ts';
import { prepare } from '../../src/explore/search/prepare.ts';
import type { Shape, Target } from '../../src/explore/shapes/shape.ts';
import { atom, compound, type Value } from '../../src/explore/values/value.ts';
import { installHooks } from '../../src/hosts/node/register/install.ts';

const BATCH = 200;
const DEEPEST = 12;

/** `fc.double()` alone would hardly ever be whole, and would fail correct code with 1e308. */
const EVERYDAY = fc.oneof(
  fc.integer({ min: -20, max: 20 }),
  fc.integer({ min: -1e6, max: 1e6 }),
  fc.integer({ min: -1e6, max: 1e6 }).map((cents) => cents / 100),
);

function arbitraryOf(shape: Shape, depth = 0): fc.Arbitrary<Value> {
  const { min, max } = shape.facts ?? {};
  const inner = (part: Shape): fc.Arbitrary<Value> => arbitraryOf(part, depth + 1);
  const whole = (parts: Value[]): Value => compound(shape, parts);
  const isDeep = depth > DEEPEST;
  switch (shape.kind) {
    case 'number':
      return (shape.facts ? fc.integer({ min: min!, max: max! }) : EVERYDAY).map((number) =>
        atom(shape, number),
      );
    case 'bigint':
      return EVERYDAY.map((number) => atom(shape, BigInt(Math.round(number))));
    case 'string':
      return fc.string().map((text) => atom(shape, text));
    case 'choice':
      return fc
        .oneof(...shape.parts.slice(0, isDeep ? 1 : undefined).map(inner))
        .map((option) => whole([option]));
    case 'list':
      if (isDeep) return fc.constant(whole([]));
      // A class's list of calls is at depth 1, and may be as long as `checkClass` makes it.
      return fc
        .array(inner(shape.parts[0]!), {
          minLength: min ?? 0,
          maxLength: max ?? (depth === 1 ? 50 : 10),
          size: 'max',
        })
        .map(whole);
    case 'group':
      return fc.tuple(...shape.parts.map(inner)).map(whole);
    default:
      return fc.constant(atom(shape, shape.value));
  }
}

/** The names of the targets that fail within so many seconds on the processor. */
export async function findPlainly(
  plan: Plan,
  root: string,
  seconds: number,
  seed: number,
): Promise<string[]> {
  const registry = Registry.install();
  installHooks({ options: { ...EVERY_CHECK, messages: 'source' }, sources: plan.instrumented });
  process.on('unhandledRejection', reportStray);
  const found: string[] = [];
  for (const { target, file, name } of plan.candidates) {
    await import(`${pathToFileURL(path.join(root, file))}?seed=${seed}`);
    const program = { load: async () => registry.declared(file, name) } as Partial<Program> as Program;
    if (await fails(prepare(target!).target, program, seconds, seed)) found.push(name);
  }
  process.off('unhandledRejection', reportStray);
  return found;
}

function fails(target: Target, program: Program, seconds: number, seed: number): Promise<boolean> {
  const arbitrary = arbitraryOf(inputShape(target));
  const runner = new Runner(target, program);
  runner.registry.beginSearch(target.file, target.name, () => {});
  const start = process.cpuUsage();
  return runner.during(async () => {
    for (let batch = 0; process.cpuUsage(start).user < seconds * 1e6; batch++)
      for (const input of fc.sample(arbitrary, { seed: seed * 1e5 + batch, numRuns: BATCH }))
        if ((await runner.run(input)).failure) return true;
    return false;
  });
}
