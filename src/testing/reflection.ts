// What JavaScript hides and the inspector shows: the target of a bound function, and the variables of a closure.
// Only its Runtime domain is used. The Debugger and Profiler domains could watch checks run, but they would
// reset the counters of a coverage tool.
import type { Runtime, Session } from 'node:inspector';
import { createRequire } from 'node:module';
import { runInThisContext } from 'node:vm';

export type AnyFunction = (...args: never[]) => unknown;

/** A function to call, and the receiver to call it on. */
export interface Target {
  fn: AnyFunction;
  /** `fn`, or the function that it is bound to. */
  code: AnyFunction;
  self: unknown;
}

const BOX = 'contract.macro/testing';

export function targetOf(fn: AnyFunction, self?: unknown): Target {
  const slots = String(fn.name).startsWith('bound ') ? internalSlots(fn) : {};
  const unbound = slots['[[TargetFunction]]'] as AnyFunction | undefined;
  return unbound ? { ...targetOf(unbound, slots['[[BoundThis]]']), fn } : { fn, code: fn, self };
}

/** The variables that a function can see, as one object for each scope, innermost first. */
export function scopesOf(fn: AnyFunction): Record<string, unknown>[] {
  const scopes = (internalSlots(fn)['[[Scopes]]'] ?? []) as ArrayLike<{ object: Record<string, unknown> }>;
  return Array.from(scopes, (scope) => scope.object);
}

/** Empty where there is no inspector. */
function internalSlots(fn: AnyFunction): Record<string, unknown> {
  // The inspector evaluates in the main context, and Jest runs tests in another.
  const mainGlobal = runInThisContext('globalThis') as Record<string, unknown>;
  const box = { fn, slots: {} };
  let session: Session | undefined;
  try {
    const inspector = createRequire(import.meta.url)('node:inspector') as { Session: typeof Session };
    session = new inspector.Session();
    session.connect();
    mainGlobal[BOX] = box;
    copySlots(session, `globalThis['${BOX}']`);
    return box.slots;
  } catch {
    return {};
  } finally {
    delete mainGlobal[BOX];
    session?.disconnect();
  }
}

function copySlots(session: Session, box: string): void {
  const { result } = ask<Runtime.EvaluateReturnType>(session, 'Runtime.evaluate', {
    expression: box + '.fn',
  });
  const { internalProperties = [] } = ask<Runtime.GetPropertiesReturnType>(session, 'Runtime.getProperties', {
    objectId: result.objectId,
    ownProperties: true,
  });
  for (const { name, value } of internalProperties) {
    if (!value?.objectId) continue;
    ask(session, 'Runtime.callFunctionOn', {
      objectId: value.objectId,
      functionDeclaration: `function (name) { ${box}.slots[name] = this; }`,
      arguments: [{ value: name }],
    });
  }
}

/** A session on its own thread answers before `post` returns. */
function ask<Answer>(session: Session, method: string, parameters: object): Answer {
  let answer: unknown;
  session.post(method, parameters, (_error, result) => (answer = result));
  return answer as Answer;
}
