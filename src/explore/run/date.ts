// A `Date` that can be told what time it is. It is put in place before the code under test loads, so that what the
// code keeps of it, such as `Date.now` or a table of constructors, is the same as what it sees later.

const RealDate = Date;
export const realDateNow = RealDate.now;
let now = realDateNow;

/** It shares the real prototype, so `instanceof` holds both ways. */
const StandIn = Object.assign(
  function Date(...args: unknown[]): unknown {
    if (!new.target) return String(new RealDate(now()));
    const given = (args.length ? args : [now()]) as [number];
    return new.target === Date ? new RealDate(...given) : Reflect.construct(RealDate, given, new.target);
  },
  { prototype: RealDate.prototype, parse: RealDate.parse, UTC: RealDate.UTC, now: () => now() },
) as unknown as DateConstructor;

/** Gives a function that puts back what was there. */
export function installDate(): () => void {
  const previous = Date;
  const use = (constructor: DateConstructor): void => {
    globalThis.Date = RealDate.prototype.constructor = constructor;
  };
  use(StandIn);
  return () => use(previous);
}

export function setClock(clock: () => number): void {
  now = clock;
}
