// A shape describes the values of a type, with nothing of TypeScript left in it. A recursive type is a cycle.

export type Primitive = string | number | bigint | boolean | null | undefined;

export interface Shape {
  /**
   * - `constant`, `number`, `bigint`, `string`: a primitive.
   * - `absent`: an optional argument or property that is left out.
   * - `choice`: one of `parts`. `list`: any number of `parts[0]`. `group`: each of `parts`, in order.
   * - `given`: comes from the user's arbitrary. `unknown`: cannot be made.
   */
  kind:
    | 'constant'
    | 'number'
    | 'bigint'
    | 'string'
    | 'absent'
    | 'choice'
    | 'list'
    | 'group'
    | 'given'
    | 'unknown';
  parts: Shape[];
  /** What a list or a group turns into. */
  form?: Form;
  /** The type's name, by which the user can give an arbitrary for it. */
  name?: string | undefined;
  value?: Primitive;
  /** For a constant of an enum: how to name it, or `hidden` if it cannot be imported. */
  enumMember?: EnumMember | 'hidden';
  /** What the type itself says of a number or a string. */
  facts?: Facts;
}

export interface EnumMember {
  file: string;
  enumName: string;
  name: string;
}

/** Limits on a primitive or a list. For a string or a list, `min` and `max` are lengths. */
export interface Facts {
  integer?: boolean;
  min?: number;
  max?: number;
  pattern?: RegExp;
}

export const ERROR_TYPES = [
  'Error',
  'EvalError',
  'RangeError',
  'ReferenceError',
  'SyntaxError',
  'TypeError',
  'URIError',
] as const;
export type ErrorType = (typeof ERROR_TYPES)[number];

export type Form =
  /** `spread` is a rest parameter, or the rest of a tuple. The items of a map or a record are pairs. */
  | { is: 'array' | 'spread' | 'set' | 'map' | 'record' | 'iterator' | 'date' | 'url' | 'text' }
  | { is: 'error'; type: ErrorType }
  /** Its parts are an error or an instance, and an object of the properties that it has besides. */
  | { is: 'extended' }
  | { is: 'bytes'; type: string }
  | { is: 'object'; keys: string[] }
  /** One of `SAMPLES`. */
  | { is: 'sample'; code: string }
  /** Its parts are a delay, a value, and whether it rejects. */
  | { is: 'promise' }
  /** A list of results. */
  | { is: 'callback'; arity: number }
  /** Its parts are the arguments of the constructor, or of a static method. */
  | {
      is: 'instance';
      file: string;
      className: string;
      factory?: string;
      isAsync?: boolean;
      parameters: string[];
    }
  | Call;

/** What one step of an input does. Its parts are the arguments. */
export interface Call {
  is: 'call';
  action: 'function' | 'method' | 'get' | 'set' | 'static' | 'wait';
  /** The next step begins while this one is still running. */
  overlaps?: boolean;
  member: string;
  /** For a member whose name is computed: how it is written, as `[KEY]`. */
  written?: string | undefined;
  isAsync: boolean;
  /** It is a generator. */
  yields?: boolean;
  parameters: string[];
}

/** All that can be done with a function or a class. */
export interface Interface {
  /** For a class: the ways to make one. */
  maker?: Shape;
  calls: Shape[];
}

/** What the search needs to know of a function or a class. */
export interface Target {
  name: string;
  file: string;
  /** For a class: the ways to make one. */
  maker: Shape | undefined;
  calls: Shape[];
  hasModuleState: boolean;
  /** Its source mentions the clock or a timer, so it matters how much time passes between calls. */
  usesTime: boolean;
  /** It has a loop with no condition, so a generator of it may never end. */
  hasOpenLoop: boolean;
  /** It has a `catch` or the like, so the promises that it is given may reject. */
  handlesFailure: boolean;
}

export const leaf = (kind: Shape['kind'], facts?: Facts): Shape => ({
  kind,
  parts: [],
  ...(facts && { facts }),
});
export const constant = (value: Primitive): Shape => ({ kind: 'constant', parts: [], value });
export const unknown = (name: string): Shape => ({ kind: 'unknown', parts: [], name });
export const choice = (parts: Shape[]): Shape => ({ kind: 'choice', parts });
export const list = (form: Form, item: Shape): Shape => ({ kind: 'list', form, parts: [item] });
export const group = (form: Form, parts: Shape[]): Shape => ({ kind: 'group', form, parts });
export const tuple = (parts: Shape[]): Shape => group({ is: 'array' }, parts);
export const boolean = (): Shape => choice([constant(false), constant(true)]);
export const optional = (shape: Shape): Shape => choice([leaf('absent'), shape]);
export const integer = (min: number, max: number): Shape => leaf('number', { integer: true, min, max });

export function callOf(shape: Shape): Call {
  return shape.form as Call;
}

export function rootsOf({ maker, calls }: Target): Shape[] {
  return maker ? [maker, ...calls] : calls;
}

/** Every shape that can be reached from these, each once. */
export function shapesIn(roots: Shape[]): Set<Shape> {
  const all = new Set(roots);
  for (const shape of all) for (const part of shape.parts) all.add(part);
  return all;
}
