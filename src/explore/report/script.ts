// Writes a whole input as statements that can be pasted.
import { MOST_YIELDS, type Unfinished } from '../run/consume.ts';
import { makerOf, stepsOf } from '../run/input.ts';
import type { Run } from '../run/run.ts';
import { type Call, callOf, type Target } from '../shapes/shape.ts';
import { accessTo, isReserved, localName } from '../values/literals.ts';
import type { Printer } from '../values/print.ts';
import { chosen, type Value } from '../values/value.ts';

export interface Script {
  /** With no semicolons. */
  statements: string[];
  /** The user's classes and enums that it mentions. */
  imports: { file: string; name: string }[];
}

/** What a run of the input has shown. The types do not always say that a call gives a promise or a generator. */
type Seen = Partial<Pick<Run, 'threwAt' | 'gave' | 'lateBy'>>;

/** Real timers that follow one another each run a little late. */
const MARGIN = 20;

export function scriptOf(target: Target, input: Value, printer: Printer, seen: Seen = {}): Script {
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
    const { overlaps } = callOf(step.shape);
    const kind = seen.gave?.[index] ?? kindOf(callOf(step.shape));
    const isAsync = kind === 'promise' || kind === 'async generator';
    const call = consumed(expressionFor(step, name, self, printer), kind, target.hasOpenLoop);
    const throws = seen.threwAt?.includes(index);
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
  if (seen.lateBy !== undefined)
    statements.push(`await ${waitFor(seen.lateBy && Math.ceil(seen.lateBy) + MARGIN)}`);
  return { statements: [...printer.declarations, ...statements], imports: printer.imports };
}

function expressionFor({ shape, parts }: Value, name: string, self: string, printer: Printer): string {
  const { action, member } = callOf(shape);
  const args = printer.printAll(parts);
  if (action === 'function') return `${name}(${args})`;
  if (action === 'wait') return waitFor(args);
  const access = (action === 'static' ? name : self) + accessTo(member);
  if (action === 'set') return `${access} = ${args}`;
  return action === 'get' ? access : `${access}(${args})`;
}

/** A generator does nothing until it is read. */
function consumed(call: string, kind: Unfinished | undefined, mayNotEnd: boolean): string {
  const loop = (head: string): string =>
    mayNotEnd
      ? `let valuesRead = 0; ${head} (const _ of ${call}) if (++valuesRead === ${MOST_YIELDS}) break;`
      : `${head} (const _ of ${call});`;
  if (kind === 'async generator') return `(async () => { ${loop('for await')} })()`;
  if (kind !== 'generator') return call;
  return mayNotEnd ? `(() => { ${loop('for')} })()` : `Array.from(${call})`;
}

function kindOf({ isAsync, yields }: Call): Unfinished | undefined {
  if (yields) return isAsync ? 'async generator' : 'generator';
  return isAsync ? 'promise' : undefined;
}

function waitFor(milliseconds: string | number): string {
  return `new Promise((resolve) => setTimeout(resolve, ${milliseconds}))`;
}

/** `cache` for `LruCache`. */
function variableFor(className: string): string {
  const word = /[A-Z][a-z]{2,}$/.exec(className)?.[0].toLowerCase();
  return word && !isReserved(word) ? word : 'object';
}
