// The differences between fast-check 4 and 5. The user installs either, and the types here are those of 4.
import * as fc from 'fast-check';

export interface RunParameters {
  numRuns?: number;
  seed?: number;
  maxSkipsPerRun?: number;
  timeout?: number;
  endOnFailure?: boolean;
}

type Details<Input> = fc.RunDetails<[Input]>;

/** Version 5 has neither `check` nor `Stream`, and takes a time limit and gives its details through plugins. */
interface Either {
  check?: typeof fc.check;
  Stream?: typeof fc.Stream;
  timeout(milliseconds: number): unknown;
}

const installed = fc as unknown as Either;

/** Runs a property, and gives the details whether it passed or failed. */
export async function runProperty<Input>(
  inputs: fc.Arbitrary<Input>,
  predicate: (input: Input) => Promise<void>,
  parameters: RunParameters,
): Promise<Details<Input>> {
  const property = fc.asyncProperty(inputs, predicate);
  if (installed.check) return installed.check(property, parameters);

  let details: Details<Input> | undefined;
  const { timeout, ...others } = parameters;
  const plugins = [
    ...(timeout ? [installed.timeout(timeout)] : []),
    () => ({ onAllRunsComplete: (found: Details<Input>) => void (details = found) }),
  ];
  // The default plugin is the one that throws on a failure.
  await fc.assert(property, { ...others, plugins, noDefaultPlugins: true } as RunParameters);
  // Version 5 also calls a run interrupted that gave up for too many discards.
  return details!.failed ? ({ ...details!, interrupted: false } as Details<Input>) : details!;
}

/** What an arbitrary's `shrink` has to give. */
export function asShrinks<T>(values: IterableIterator<T>): fc.Stream<T> {
  return installed.Stream ? new installed.Stream(values) : (values as fc.Stream<T>);
}
