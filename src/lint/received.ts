import type * as t from '@babel/types';

/** The type of the value that a header's `post` or `onYield` receives. */
export interface Received {
  text: string;
  /** Its text can be written in the clause with no new import. */
  isInScope: boolean;
  isPromise: boolean;
  /** False only if the value is sure not to fit this annotation. An optional parameter also takes `undefined`. */
  fits(annotation: t.Node, isOptional: boolean): boolean;
}

/** Of the types that a generator is declared with, these take `<Yielded, Result>`. */
export const GENERATOR_TYPES = /^(Async)?(Generator|Iterator|Iterable|IterableIterator|IteratorObject)$/;
