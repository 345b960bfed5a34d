// The layout of a whole input. For a function it is a list of calls, mostly of just one. For a class it is a pair:
// how to make the object, and a list of calls on it.
import {
  type Call,
  callOf,
  choice,
  group,
  integer,
  list,
  type Shape,
  type Target,
  tuple,
} from '../shapes/shape.ts';
import { chosen, compound, type Value } from '../values/value.ts';

const MONTH = 31 * 86_400_000;

export function inputShape({ maker, calls, hasModuleState, usesTime }: Target): Shape {
  // Calls can only race for something that they share.
  const canRace = maker !== undefined || hasModuleState;
  const overlapping = calls
    .filter((call) => canRace && callOf(call).isAsync)
    .map((call): Shape => ({ ...call, form: { ...callOf(call), overlaps: true } }));
  const wait: Call = { is: 'call', action: 'wait', member: '', isAsync: true, parameters: [] };
  const waits = maker && usesTime ? [group(wait, [integer(1, MONTH)])] : [];
  const steps = list({ is: 'array' }, choice([...calls, ...overlapping, ...waits]));
  if (!maker) return { ...steps, facts: { min: 1, max: overlapping.length ? 4 : 1 } };
  return calls.length ? tuple([maker, steps]) : tuple([maker]);
}

export function makerOf(input: Value): Value | undefined {
  return input.shape.kind === 'group' ? chosen(input.parts[0]!) : undefined;
}

/** Each is a choice, of which `chosen` gives the call. */
export function stepsOf(input: Value): readonly Value[] {
  return input.shape.kind === 'group' ? (input.parts[1]?.parts ?? []) : input.parts;
}

export function withSteps(input: Value, steps: readonly Value[]): Value {
  if (input.shape.kind !== 'group') return compound(input.shape, steps);
  const [maker, old] = input.parts;
  return old ? compound(input.shape, [maker!, compound(old.shape, steps)]) : input;
}
