import type * as t from '@babel/types';
import type { FunctionContract } from '../model.ts';
import * as b from './build.ts';
import { Checks } from './checks.ts';
import { clausesOn, type Context } from './context.ts';
import { gather } from './gather.ts';

type Step = () => t.Statement[];
type StepWith<T = string> = (variable: T) => t.Statement[];

export interface Result {
  /** Absent if no layer reads the result and the body returns none. */
  name: string | undefined;
  mayBePromise: boolean;
}

/**
 * One source of checks around a body: its class, the methods that it overrides, or its own contract.
 * At each point, listed here in the order in which they run, the layers take turns.
 */
export interface Layer {
  start?: Step | undefined;
  /** Gets the variable that says whether an inherited `pre` passed, under `inclusivePre`. */
  pre?: StepWith<string | void> | undefined;
  entry?: Step | undefined;
  old?: Step | undefined;
  open?: Step | undefined;
  body?: ((statements: t.Statement[]) => t.Statement[]) | undefined;
  onYield?: StepWith | undefined;
  exitAfterThrow?: StepWith | undefined;
  onThrow?: StepWith | undefined;
  finally?: Step | undefined;
  exit?: StepWith<string | undefined> | undefined;
  post?: StepWith<Result> | undefined;
  readsResult?: boolean;
  replacesResult?: boolean;
}

const NO_CHECKS: Layer = Object.freeze({});
const ENTRY_POINTS = ['start', 'pre', 'entry', 'old', 'open'] as const;

export function ownLayer(contract: FunctionContract | undefined, context: Context): Layer {
  if (!contract || !clausesOn(context.file, contract).length) return NO_CHECKS;
  const checks = new Checks(contract, context, {
    suspends: contract.async || (!contract.body && !!contract.host?.generator),
  });
  const has = <T>(kind: Parameters<Checks['of']>[0], step: T): T | undefined =>
    checks.of(kind).length ? step : undefined;
  const checksOnEntry = contract.invariantOnEntry ?? context.file.settings.invariantOnEntry;
  return {
    start: () => checks.start(),
    pre: has('pre', (narrowed: string | void) =>
      checks.run('pre', { details: { demandsMore: narrowed || undefined } }),
    ),
    entry: checksOnEntry
      ? has('doubleCheck', () => checks.run('doubleCheck', { flags: ['entry'] }))
      : undefined,
    old: () => checks.takeOlds(),
    onYield: has('onYield', (argument: string) => checks.run('onYield', { argument })),
    exitAfterThrow: has('doubleCheck', (cause: string) =>
      checks.run('doubleCheck', { flags: ['exit'], details: { cause } }),
    ),
    onThrow: has('onThrow', (cause: string) =>
      checks.run('onThrow', { argument: cause, details: { cause } }),
    ),
    exit: has('doubleCheck', () => checks.run('doubleCheck', { flags: ['exit'] })),
    post: has('post', ({ name, mayBePromise }: Result) =>
      checks.run('post', { argument: name }, name && mayBePromise ? checks.expectSettled(name) : []),
    ),
    readsResult: checks.of('post').some((clause) => clause.parameter) || checks.readsResult,
  };
}

export function isEmpty(layers: Layer[]): boolean {
  return layers.every((layer) => layer === NO_CHECKS || Object.values(layer).every((step) => !step));
}

export function checksOnExit(layers: Layer[]): boolean {
  return layers.some((layer) => layer.exit ?? layer.post ?? layer.onThrow ?? layer.finally);
}

/** Everything that runs before the body. */
export function entering(layers: Layer[]): t.Statement[] {
  if (isEmpty(layers)) return [];
  return gather(ENTRY_POINTS, (point) => gather(layers, (layer) => layer[point]?.()));
}

/** Everything that runs after the body has returned. `closed` is a variable that rules `post` out. */
export function leaving(layers: Layer[], result: Result, closed?: string): t.Statement[] {
  const exit = gather(layers, (layer) => layer.exit?.(result.name));
  const post = gather(layers, (layer) => layer.post?.(result));
  return [...exit, ...(closed ? [b.ifThen(b.not(closed), post)] : post)];
}
