// Writes a whole input as statements that can be pasted.
import { makerOf, stepsOf } from '../run/input.ts';
import { callOf, type Target } from '../shapes/shape.ts';
import { isIdentifier, literal, localName } from '../values/literals.ts';
import type { Printer } from '../values/print.ts';
import { chosen, type Value } from '../values/value.ts';

export interface Script {
  /** With no semicolons. */
  statements: string[];
  /** The user's classes that it mentions. */
  classes: { file: string; name: string }[];
}

/** `threwAt` has the steps that throw on the way to the failure, which the script must get past. */
export function scriptOf(target: Target, input: Value, printer: Printer, threwAt: number[] = []): Script {
  const maker = makerOf(input);
  const steps = stepsOf(input).map(chosen);
  const name = localName(target.name);
  const self = variableFor(name);
  const statements: string[] = [];
  if (maker) {
    const { form } = maker.shape;
    const made = `${form?.is === 'instance' && form.isAsync ? 'await ' : ''}${printer.print(maker)}`;
    const isUsed = !steps.length || steps.some(({ shape }) => callOf(shape).action !== 'static');
    if (isUsed) statements.push(steps.length ? `const ${self} = ${made}` : made);
  }

  const running: string[] = [];
  for (const [index, step] of steps.entries()) {
    const { overlaps, isAsync, yields } = callOf(step.shape);
    const call = consumed(expressionFor(step, name, self, printer), yields, isAsync);
    const throws = threwAt.includes(index);
    if (overlaps && index < steps.length - 1) {
      running.push(`call${running.length + 1}`);
      statements.push(`const ${running.at(-1)} = ${call}${throws ? '.catch(() => {})' : ''}`);
    } else if (isAsync && running.length && index === steps.length - 1) {
      statements.push(`await Promise.all([${[...running.splice(0), call].join(', ')}])`);
    } else {
      const statement = isAsync ? `await ${call}` : call;
      statements.push(throws ? `try { ${statement}; } catch {}` : statement);
    }
  }
  if (running.length) statements.push(`await Promise.all([${running.join(', ')}])`);
  return { statements: [...printer.declarations, ...statements], classes: printer.classes };
}

function expressionFor({ shape, parts }: Value, name: string, self: string, printer: Printer): string {
  const { action, member } = callOf(shape);
  const args = printer.printAll(parts);
  if (action === 'function') return `${name}(${args})`;
  if (action === 'wait') return `new Promise((resolve) => setTimeout(resolve, ${args}))`;
  const access =
    (action === 'static' ? name : self) + (isIdentifier(member) ? `.${member}` : `[${literal(member)}]`);
  if (action === 'set') return `${access} = ${args}`;
  return action === 'get' ? access : `${access}(${args})`;
}

/** A generator does nothing until it is read. */
function consumed(call: string, yields: boolean | undefined, isAsync: boolean): string {
  if (!yields) return call;
  return isAsync ? `(async () => { for await (const _ of ${call}); })()` : `Array.from(${call})`;
}

/** `cache` for `LruCache`. */
function variableFor(className: string): string {
  const word = /[A-Z][a-z]{2,}$/.exec(className)?.[0].toLowerCase();
  const isReserved =
    /^(class|function|default|switch|case|export|import|package|interface|enum|return|catch|new|for|try|var|let|void|while|with|yield|await|break|const|delete|static|public|private|super|this|throw|null|true|false)$/;
  return word && !isReserved.test(word) ? word : 'object';
}
