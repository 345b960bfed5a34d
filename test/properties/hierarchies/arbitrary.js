import fc from 'fast-check';

const mostly = fc.oneof(
  { weight: 1, arbitrary: fc.constant(false) },
  { weight: 3, arbitrary: fc.constant(true) },
);
const seldom = mostly.map((value) => !value);
const optional = (arbitrary, freq = 4) => fc.option(arbitrary, { nil: undefined, freq });

/** A condition is the number of evaluations for which it holds. */
const condition = fc.oneof(
  { weight: 9, arbitrary: fc.constant(Infinity) },
  { weight: 1, arbitrary: fc.nat(4) },
);
const precondition = fc.constantFrom(Infinity, 0);

const clauses = fc.record({
  pre: optional(precondition, 2),
  doubleCheck: optional(condition, 2),
  post: optional(condition, 3),
  onThrow: optional(condition, 2),
  onYield: optional(condition, 2),
});

const oneClass = fc.record({
  /** Counted back from this class, so that 0 makes a chain and others make siblings. */
  parent: fc.constantFrom(0, 0, 0, 1),
  isMarked: mostly,
  isBuiltOff: fc.constantFrom(false, false, false, false, true),
  isMixin: seldom,
  invariant: optional(condition),
  /** An invariant with no call compiles differently. */
  invariantCalls: fc.boolean(),
  interfaces: fc.array(clauses, { maxLength: 2 }),
  method: optional(fc.record({ clauses, isBlock: seldom, callsSuper: seldom })),
  construction: optional(fc.record({ post: optional(condition, 2), callsMethod: seldom }), 2),
});

export const hierarchies = fc.record({
  classes: fc.array(oneClass, { minLength: 1, maxLength: 5 }),
  isSplit: fc.boolean(),
  kind: fc.constantFrom('method', 'method', 'method', 'async', 'generator', 'getter', 'static'),
  visibility: fc.constantFrom('public', 'public', 'public', 'public', 'underscore', 'optedOut'),
  options: fc.record({
    mode: fc.constantFrom('enforce', 'observe'),
    inclusivePre: seldom,
    invariantOnEntry: mostly,
  }),
});
