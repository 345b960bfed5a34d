// The shapes of the types that JavaScript itself provides, and of functions and `unknown`.
import {
  boolean,
  choice,
  constant,
  ERROR_TYPES,
  type ErrorType,
  group,
  integer,
  leaf,
  list,
  type Shape,
  shapesIn,
  tuple,
} from './shape.ts';

const YEAR_2100 = Date.UTC(2100, 0, 1);
const URLS =
  /^https?:\/\/(www\.)?example\.(com|org)(:8080)?(\/[a-z0-9]+)*\/?(\?[a-z]=\w*(&[a-z]=\w*)*)?(#[a-z]+)?$/;

/** The range of the items of each typed array. Those of floats have none. */
const TYPED_ARRAYS: Record<string, [number, number] | undefined> = {
  Buffer: [0, 255],
  Uint8Array: [0, 255],
  Uint8ClampedArray: [0, 255],
  Int8Array: [-128, 127],
  Uint16Array: [0, 2 ** 16 - 1],
  Int16Array: [-(2 ** 15), 2 ** 15 - 1],
  Uint32Array: [0, 2 ** 32 - 1],
  Int32Array: [-(2 ** 31), 2 ** 31 - 1],
  Float32Array: undefined,
  Float64Array: undefined,
};

/** The values that are picked rather than generated, by the code that makes them. */
export const SAMPLES = {
  '(a, b) => (a < b ? -1 : a > b ? 1 : 0)': () => (a: number, b: number) => (a < b ? -1 : a > b ? 1 : 0),
  '(a, b) => (a < b ? 1 : a > b ? -1 : 0)': () => (a: number, b: number) => (a < b ? 1 : a > b ? -1 : 0),
  '(a, b) => JSON.stringify(a).localeCompare(JSON.stringify(b))': () => (a: object, b: object) =>
    JSON.stringify(a).localeCompare(JSON.stringify(b)),
  '(a, b) => JSON.stringify([a]).localeCompare(JSON.stringify([b]))': () => (a: unknown, b: unknown) =>
    JSON.stringify([a]).localeCompare(JSON.stringify([b])),
  '() => 0': () => () => 0,
  '(a, b) => a < b': () => (a: number, b: number) => a < b,
  '(a, b) => a === b': () => (a: unknown, b: unknown) => a === b,
  '/a/': () => /a/,
  '/\\d+/g': () => /\d+/g,
  '/^\\s*$/': () => /^\s*$/,
  'Symbol()': () => Symbol(),
  'new AbortController().signal': () => new AbortController().signal,
  'AbortSignal.abort()': () => AbortSignal.abort(),
};

export function samples(...codes: (keyof typeof SAMPLES)[]): Shape {
  return choice(codes.map((code) => group({ is: 'sample', code }, [])));
}

/** Gives nothing for a name that is not one of ours. `argument` gives the shape of a type argument. */
export function standardShape(name: string, argument: (index: number) => Shape): Shape | undefined {
  if (Object.hasOwn(TYPED_ARRAYS, name)) {
    const range = TYPED_ARRAYS[name];
    return list({ is: 'bytes', type: name }, range ? integer(...range) : leaf('number'));
  }
  const errorType = ERROR_TYPES.find((type) => type === name);
  if (errorType) return error(errorType);
  switch (name.replace(/^Readonly(?=.)/, '')) {
    case 'Array':
    case 'ArrayLike':
    case 'Iterable':
      return list({ is: 'array' }, argument(0));
    case 'Iterator':
    case 'IterableIterator':
    case 'Generator':
    case 'AsyncIterable':
    case 'AsyncIterableIterator':
    case 'AsyncGenerator':
      return group({ is: 'iterator' }, [
        constant(name.startsWith('Async')),
        list({ is: 'array' }, argument(0)),
      ]);
    case 'Set':
      return list({ is: 'set' }, argument(0));
    case 'Map':
      return list({ is: 'map' }, tuple([argument(0), argument(1)]));
    case 'Promise':
    case 'PromiseLike':
      return group({ is: 'promise' }, [integer(0, 20), argument(0), boolean()]);
    case 'Date':
      return group({ is: 'date' }, [integer(0, YEAR_2100)]);
    case 'URL':
      return group({ is: 'url' }, [leaf('string', { pattern: URLS })]);
    case 'RegExp':
      return samples('/a/', '/\\d+/g', '/^\\s*$/');
    case 'AbortSignal':
      return samples('new AbortController().signal', 'AbortSignal.abort()');
    default:
      return undefined;
  }
}

export function error(type: ErrorType): Shape {
  return group({ is: 'error', type }, [leaf('string')]);
}

export function record(key: Shape, value: Shape): Shape {
  return list({ is: 'record' }, tuple([key, value]));
}

/** For `unknown` and `any`: what JSON can hold, and `undefined`. */
export function anything(): Shape {
  const any = choice([leaf('number'), leaf('string'), boolean(), constant(null), constant(undefined)]);
  any.parts.push(list({ is: 'array' }, any), record(leaf('string'), any));
  return any;
}

/** A template literal type: the holes stand between the texts. */
export function template(texts: readonly string[], holes: Shape[]): Shape {
  return group(
    { is: 'text' },
    texts.flatMap((text, index) => [constant(text), ...holes.slice(index, index + 1)]),
  );
}

export interface FunctionType {
  /** The name of the parameter or property that holds the function. */
  holder: string;
  arity: number;
  /** If it takes two values of one type: their shape. */
  pair: Shape | undefined;
  result: Shape;
}

/** Correct code relies on a comparator being an order, and on `random` staying below 1, which no type says. */
export function callback({ holder, arity, pair, result }: FunctionType): Shape {
  const isSign = [-1, 0, 1].every((sign) => result.parts.some(({ value }) => value === sign));
  if (pair && (result.kind === 'number' || isSign)) return comparators(pair);
  if (pair && result.parts.some(({ value }) => value === true))
    return samples(/eq|same|match/i.test(holder) ? '(a, b) => a === b' : '(a, b) => a < b');

  const isRandom = result.kind === 'number' && /^(rand|rng)/i.test(holder);
  const results = list({ is: 'callback', arity }, isRandom ? leaf('number', { min: 0, max: 0.999 }) : result);
  // With no argument to go by, only an async function may answer differently from one call to the next.
  return { ...results, facts: { min: 1, max: arity || result.form?.is === 'promise' ? 6 : 1 } };
}

/** `<` is an order only among primitives of one type, and JSON cannot hold a bigint. */
function comparators(item: Shape): Shape {
  const all = [...shapesIn([item])].filter(({ kind }) => kind !== 'choice');
  const types = new Set(all.map(({ kind, value }) => (kind === 'constant' ? typeof value : kind)));
  if (types.size === 1 && !item.form)
    return samples('(a, b) => (a < b ? -1 : a > b ? 1 : 0)', '(a, b) => (a < b ? 1 : a > b ? -1 : 0)');
  if (types.has('bigint')) return samples('() => 0');
  return item.form
    ? samples('(a, b) => JSON.stringify(a).localeCompare(JSON.stringify(b))')
    : samples('(a, b) => JSON.stringify([a]).localeCompare(JSON.stringify([b]))');
}
