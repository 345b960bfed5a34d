// Runs the text of a script, to see whether it does what its input did.
import type { Script } from '../report/script.ts';
import { inputShape } from '../run/input.ts';
import { Registry } from '../run/registry.ts';
import { type Program, Runner } from '../run/runner.ts';
import { group, type Primitive, rootsOf, shapesIn, type Target } from '../shapes/shape.ts';
import { localName } from '../values/literals.ts';
import { compound } from '../values/value.ts';
import type { Suspect } from './explore.ts';

/** Gives the error with the suspect's signature, if the script meets one. */
export async function replay(
  target: Target,
  program: Program,
  { statements, imports }: Script,
  { signature, luck }: Suspect,
): Promise<unknown> {
  // The script stands in for the target, as a function with no parameters.
  const call = group({ is: 'call', action: 'function', member: 'script', isAsync: true, parameters: [] }, []);
  const standIn: Target = { ...target, maker: undefined, calls: [call], hasModuleState: false };
  const steps = inputShape(standIn);
  const input = compound(steps, [compound(steps.parts[0]!, [compound(call, [])])]);

  async function load(): Promise<unknown> {
    const subject = await program.load(target.hasModuleState);
    const scope = new Map<string, unknown>(enumsOf(target));
    for (const { file, name } of imports)
      if (!scope.has(name)) scope.set(localName(name), Registry.install().declared(file, name));
    scope.set(localName(target.name), subject);
    // The text is parsed at the call, so that a syntax error is the script's own failure.
    const body = `return (async () => { ${statements.join(';\n')}; })();`;
    return (): unknown => new Function(...scope.keys(), body)(...scope.values());
  }

  const runner = new Runner(standIn, { ...program, load });
  Object.assign(runner, { expected: signature, luck, leavesWork: true });
  const { failure } = await runner.during(() => runner.run(input, Infinity));
  return failure?.error;
}

/** They are made from the shapes, since an enum that is only imported as a type has not been loaded. */
function enumsOf(target: Target): Map<string, Record<string, Primitive>> {
  const enums = new Map<string, Record<string, Primitive>>();
  for (const { enumMember, value } of shapesIn(rootsOf(target)))
    if (typeof enumMember === 'object')
      enums.set(enumMember.enumName, { ...enums.get(enumMember.enumName), [enumMember.name]: value });
  return enums;
}
