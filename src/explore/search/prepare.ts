// Gets a target ready for the search: puts the user's arbitraries in, and leaves out what cannot be made.
import { Makeable } from '../shapes/makeable.ts';
import { callOf, constant, rootsOf, type Shape, shapesIn, type Target } from '../shapes/shape.ts';

/** Which arbitraries the user gave. A shape that one stands in for becomes `given`, under the arbitrary's key. */
export interface Givens {
  hasType(name: string): boolean;
  /** `callee` is `name`, `Class.method` or `Class.constructor`. */
  keyForParameter(callee: string, index: number, name: string | undefined): string | undefined;
  /** For one arbitrary that gives all the arguments, as an array. */
  keyForArguments(callee: string): string | undefined;
}

export interface Prepared {
  target: Target;
  /** Why it cannot be tested at all. */
  obstacle: string | undefined;
  notes: string[];
}

/** It changes the target's shapes. */
export function prepare(target: Target, givens?: Givens): Prepared {
  const { maker } = target;
  if (givens) applyGivens(target, givens);
  const roots = rootsOf(target);
  for (const { form, parts } of target.handlesFailure ? [] : shapesIn(roots))
    if (form?.is === 'promise') parts[2] = constant(false);
  const makeable = new Makeable(roots);
  const calls = target.calls.filter((call) => !makeable.obstacleTo(call));
  const blocked = target.calls.filter(
    (call) => !calls.some((other) => callOf(other).member === callOf(call).member),
  );
  const explain = (shape: Shape): string => cannotMake(makeable.obstacleTo(shape)!, !!givens);

  let obstacle: string | undefined;
  if (maker?.kind === 'choice' && !maker.parts.length)
    obstacle = 'it is abstract, or has no public way to make one';
  else if (maker && makeable.obstacleTo(maker)) obstacle = explain(maker);
  else if (blocked.length && !calls.length) obstacle = explain(blocked[0]!);
  const notes =
    maker && !obstacle
      ? blocked.map((call) => `${callOf(call).member} was not tested: ${explain(call)}`)
      : [];
  return { target: { ...target, calls }, obstacle, notes: [...new Set(notes)] };
}

function cannotMake(name: string, takesInputs: boolean): string {
  const parameter = /^parameter (.*)/.exec(name)?.[1];
  if (parameter)
    return `\`${parameter}\` has no type. Add one${takesInputs ? ', or give inputs in contract.inputs.ts' : ''}`;
  return `no way to make ${/^[aeio]/i.test(name) ? 'an' : 'a'} \`${name}\`${takesInputs ? '. Give one in contract.inputs.ts' : ''}`;
}

function applyGivens(target: Target, givens: Givens): void {
  const { name, maker } = target;
  const given = (key: string): Shape => ({ kind: 'given', parts: [], name: key });
  for (const shape of shapesIn(rootsOf(target))) {
    const { form } = shape;
    if (form?.is !== 'call' && form?.is !== 'instance') continue;
    const callee =
      form.is === 'instance'
        ? `${form.className}.${form.factory ?? 'constructor'}`
        : maker
          ? `${name}.${form.member}`
          : name;
    const forAll = givens.keyForArguments(callee);
    if (forAll) {
      shape.parts = [{ ...given(forAll), form: { is: 'spread' } }];
      continue;
    }
    shape.parts = shape.parts.map((part, index) => {
      const key = givens.keyForParameter(callee, index, form.parameters[index]);
      if (!key) return part;
      return part.form?.is === 'spread' ? { ...given(key), form: part.form } : given(key);
    });
  }
  for (const shape of shapesIn(rootsOf(target))) {
    const key = shape.name?.replace(/<.*/s, '');
    if (shape.kind !== 'given' && key && givens.hasType(key))
      Object.assign(shape, { ...given(key), form: undefined });
  }
}
