// The functions that a function under test could call. JavaScript hides the target of a bound function and the variables
// of a closure, so this asks the inspector, and is used only once a test has seen no check run.
import type { Runtime, Session } from 'node:inspector';
import { createRequire } from 'node:module';
import { runInThisContext } from 'node:vm';
import { isBound, sourceOf, type AnyFunction, type Target } from './target.ts';

/** The search is breadth first, and gives up after this many functions. */
const MAX_FUNCTIONS = 300;
const MAX_PATH_LENGTH = 4;
const GLOBAL_KEY = 'contract.macro/testing';

/** The targets, what they are bound to, each function that their source names, and so on. */
export function* withinReach(targets: Target[]): Generator<Target> {
  const found = new Map(targets.map((target) => [target.fn, target]));
  for (const target of found.values()) {
    yield target;
    if (found.size > MAX_FUNCTIONS) continue;
    for (const next of namedBy(target)) if (!found.has(next.fn)) found.set(next.fn, next);
  }
}

function namedBy({ fn, self }: Target): Target[] {
  const slots = internalSlotsOf(fn);
  if (isBound(fn) && slots['[[TargetFunction]]'])
    return [{ fn: slots['[[TargetFunction]]'] as AnyFunction, self: slots['[[BoundThis]]'] }];
  const names = [...new Set(sourceOf(fn).match(/[\p{ID_Continue}$]+/gu))];
  const scopes = Array.from(
    (slots['[[Scopes]]'] ?? []) as ArrayLike<{ object: object }>,
    ({ object }) => object,
  );
  // The last scope is the global one, where nothing is compiled.
  return functionsIn([self, ...scopes.slice(0, -1)], names);
}

/** Follows properties with these names, as in `shop.cart.add`. */
function functionsIn(roots: unknown[], names: string[]): Target[] {
  const found: Target[] = [];
  const depths = new Map(roots.map((root) => [root, 0]));
  for (const [holder, depth] of depths) {
    if (Object(holder) !== holder || depth === MAX_PATH_LENGTH) continue;
    for (const value of names.map((name) => propertyOf(holder as object, name))) {
      if (typeof value === 'function') found.push({ fn: value as AnyFunction, self: holder });
      if (!depths.has(value)) depths.set(value, depth + 1);
    }
  }
  return found;
}

/** Through getters too, which is what a test runner makes of a module's exports. */
function propertyOf(holder: object, name: string): unknown {
  try {
    return Reflect.get(holder, name);
  } catch {
    return undefined;
  }
}

/** Empty where there is no inspector. Only its Runtime domain is used, as the others would disturb a coverage tool. */
function internalSlotsOf(fn: AnyFunction): Record<string, unknown> {
  // The inspector evaluates in the main context, and Jest runs tests in another.
  const mainGlobal = runInThisContext('globalThis') as Record<string, unknown>;
  const box = { fn, slots: {} };
  let session: Session | undefined;
  try {
    const inspector = createRequire(import.meta.url)('node:inspector') as { Session: typeof Session };
    session = new inspector.Session();
    session.connect();
    mainGlobal[GLOBAL_KEY] = box;
    copySlots(session, `globalThis['${GLOBAL_KEY}']`);
    return box.slots;
  } catch {
    return {};
  } finally {
    delete mainGlobal[GLOBAL_KEY];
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
