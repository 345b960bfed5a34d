// Classes as release 0.1 compiled them, on today's runtime. Nothing else needs this file, so other bundles drop it.
import { reportWithValues } from '../violation/report.ts';
import type { DoubleCheck } from './lineage.ts';
import { MarkedClass, type ClassDescription } from './marked-class.ts';
import { keyOf } from './method.ts';

/** All that such code reads from what `markClass` gave. */
type Marked = Pick<
  MarkedClass,
  'bases' | 'busy' | 'checkFor' | 'checkForLater' | 'construct' | 'inherited' | 'initialise'
> & {
  /** A method tested its conditions in place if this was its object's `constructor`. Now it never is. */
  exact: object;
};

export function markClass({ prototype }: { prototype: object }, written: ClassDescription = {}): Marked {
  // Its `doubleCheck` may have no guard, so it gets today's around it. The `busy` below is for any guard of its own.
  const { doubleCheck } = written;
  const guarded: DoubleCheck = (self, at) => {
    if (marked.busy) return;
    marked.busy = true;
    try {
      doubleCheck!(self, at);
    } finally {
      marked.busy = false;
    }
  };
  const description: ClassDescription = {
    ...written,
    doubleCheck: doubleCheck && guarded,
    // It does not list its fields, so any might hide a method.
    get functionFields() {
      return marked.sources().flatMap((source) => source.methods?.map(keyOf) ?? []);
    },
  };
  const marked = new MarkedClass(prototype, description, reportWithValues);
  return {
    busy: false,
    exact: {},
    checkFor: (self, type) => marked.checkFor(self, type),
    checkForLater: (self, type) => marked.checkForLater(self, type),
    bases: (self, at) => marked.bases(self, at),
    construct: (args, self) => marked.construct(args, self),
    inherited: (index) => marked.inherited(index),
    initialise: (self, initialiser) => marked.initialise(self, initialiser),
  };
}
