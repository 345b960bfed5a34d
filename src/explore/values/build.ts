// Turns a recipe into the real thing. `print.ts` writes the code that makes the same.
import type { Form, Shape } from '../shapes/shape.ts';
import { SAMPLES } from '../shapes/standard.ts';
import { conditionFor } from './literals.ts';
import { chosen, type Value } from './value.ts';

/** What only the program under test can make. */
export interface Workshop {
  instance(form: Form & { is: 'instance' }, args: unknown[]): unknown;
  /** From the user's arbitrary. */
  given(shape: Shape, recipe: string): unknown;
}

/** The error that made-up promises reject with. */
export const REJECTION = 'made-up failure';

/** Builds the values of one run. */
export class Builder {
  /** For each callback, the arguments that it was called with, as a condition, and which result they got. */
  readonly calls = new Map<Value, Map<string, number>>();
  readonly #workshop: Workshop;
  #shared: Map<Value, unknown> | undefined;
  #hasAbortedSignal = false;

  constructor(workshop: Workshop) {
    this.#workshop = workshop;
  }

  /** The items of an array, or the arguments of a call. */
  buildAll(parts: readonly Value[]): unknown[] {
    const items: unknown[] = [];
    let length = 0;
    for (const part of parts) {
      const value = chosen(part);
      if (value.shape.form?.is === 'spread') items.push(...(this.build(value) as unknown[]));
      else items.push(this.build(value));
      if (value.shape.kind !== 'absent') length = items.length;
    }
    if (length < items.length) items.length = length;
    return items;
  }

  build(recipe: Value): unknown {
    const value = chosen(recipe);
    if (!value.isShared) return this.#make(value);
    this.#shared ??= new Map();
    if (!this.#shared.has(value)) this.#shared.set(value, this.#make(value));
    return this.#shared.get(value);
  }

  /** Whether the code is only obeying a signal that it was given. */
  isAbort(error: unknown): boolean {
    return this.#hasAbortedSignal && error instanceof Error && error.name === 'AbortError';
  }

  #make(value: Value): unknown {
    const { shape, parts } = value;
    if (shape.kind === 'given') return this.#workshop.given(shape, value.atom as string);
    const { form } = shape;
    if (!form) return value.atom;
    if (form.is === 'object') return this.#object(form.keys, parts);
    if (form.is === 'callback') return this.#callback(value, form.arity);

    const items = this.buildAll(parts);
    switch (form.is) {
      case 'set':
        return new Set(items);
      case 'map':
        return new Map(items as [unknown, unknown][]);
      case 'record':
        return Object.fromEntries(items as [string, unknown][]);
      case 'iterator':
        return (items[0] ? iterateLater : iterate)(items[1] as unknown[]);
      case 'date':
        return new Date(items[0] as number);
      case 'url':
        return new URL(items[0] as string);
      case 'error':
        return new globalThis[form.type](items[0] as string);
      case 'extended':
        return Object.assign(items[0] as object, items[1]);
      case 'text':
        return items.map(String).join('');
      case 'bytes':
        return (globalThis as unknown as Record<string, Uint8ArrayConstructor>)[form.type]!.from(
          items as number[],
        );
      case 'sample':
        this.#hasAbortedSignal ||= form.code === 'AbortSignal.abort()';
        return SAMPLES[form.code as keyof typeof SAMPLES]();
      case 'promise':
        return promised(...(items as [number, unknown, boolean]));
      case 'instance':
        return this.#workshop.instance(form, items);
      default:
        return items;
    }
  }

  #object(keys: string[], parts: readonly Value[]): object {
    const object: Record<string, unknown> = {};
    for (const [index, part] of parts.entries())
      if (chosen(part).shape.kind !== 'absent') object[keys[index]!] = this.build(part);
    return object;
  }

  /** The same arguments always get the same result, since a `post` may well call the function again. */
  #callback(value: Value, arity: number): (...args: unknown[]) => unknown {
    const results = value.parts;
    let turn = 0;
    if (!arity) return () => this.build(results[turn++ % results.length]!);

    const seen = this.calls.get(value) ?? new Map<string, number>();
    this.calls.set(value, seen);
    // Other arguments get another object, even if it is an equal one: the code may go on to change it.
    const built = new Map<string, unknown>();
    const isConstant = results.length === 1 && !chosen(results[0]!).shape.form;
    return (...args) => {
      const condition = isConstant ? '' : conditionFor(args, arity);
      if (!seen.has(condition)) seen.set(condition, seen.size % results.length);
      const result = results[seen.get(condition)!]!;
      // Each call of an async function takes its own time.
      if (chosen(result).shape.form?.is === 'promise') return this.build(result);
      if (!built.has(condition)) built.set(condition, this.build(result));
      return built.get(condition);
    };
  }
}

function promised(delay: number, value: unknown, rejects: boolean): Promise<unknown> {
  const promise = new Promise((resolve, reject) => {
    const settle = (): void => (rejects ? reject(new Error(REJECTION)) : resolve(value));
    if (delay) setTimeout(settle, delay);
    else settle();
  });
  promise.catch(() => {});
  return promise;
}

function* iterate(items: unknown[]): Iterable<unknown> {
  yield* items;
}

async function* iterateLater(items: unknown[]): AsyncIterable<unknown> {
  yield* items;
}
