import { verdicts } from './normalise.js';

/*
 * The rules of classes and inheritance as an interpreter, written from the language's definition and sharing
 * nothing with the compiler or the runtime. It gives the events that a scenario should have.
 */

class Violation {}

const lineageOf = (item) => (item ? [...lineageOf(item.parent), item] : []);
const isMarked = (item) => item.isMarked && !item.isOff;
const ownClauses = (item) => (item.isOff ? {} : item.method.clauses);

export function expectedEvents(hierarchy, objectClass, bodyThrows) {
  const { kind, visibility, options } = hierarchy;
  const events = [];
  const verdict = verdicts(hierarchy);
  let isBuilt = false;

  function evaluate(name, ...values) {
    events.push([name, ...values].join(' '));
    return verdict(name);
  }

  function report(name, blame, { phase = '', cause = '' } = {}) {
    events.push(`violation of ${name}, ${blame} ${phase} ${cause}`.trim());
    if (options.mode === 'enforce') throw new Violation();
  }

  function allHold(names, values, details = {}) {
    for (const name of names)
      if (!evaluate(name, ...values(name)))
        report(name, details.phase === 'entry' ? 'caller' : 'callee', details);
  }

  const invariants = lineageOf(objectClass)
    .filter(isMarked)
    .flatMap((item) => item.invariant ?? []);

  /** The contracts that bind a class's method, base first. */
  function contractsOf(owner) {
    if (!isMarked(owner) || kind === 'static') return [ownClauses(owner)];
    return lineageOf(owner)
      .filter((item) => isMarked(item) && item.method)
      .flatMap((item) => [...item.interfaces, ownClauses(item)]);
  }

  const classPres = hierarchy.classes.map(({ method }) => method?.clauses.pre);

  /** With `inclusivePre`, a class's own `pre` stands in for those before it, for its subclasses too. */
  function accepts(all) {
    const start = options.inclusivePre ? all.findLastIndex((name) => classPres.includes(name)) : 0;
    return all.slice(Math.max(start, 0)).some((name) => evaluate(name, 'argument'));
  }

  function checkPre(all) {
    if (!all.length || accepts(all)) return;
    const demandsMore = options.inclusivePre && classPres.includes(all.at(-1)) && accepts(all.slice(0, -1));
    report(all.at(-1), demandsMore ? 'callee' : 'caller');
  }

  /** Calls the method as seen from `viewpoint`: the object's class, or for `super` the parent. */
  function call(viewpoint, isUnderConstruction) {
    const owner = lineageOf(viewpoint).findLast((item) => item.method);
    const clausesOf = (key) => contractsOf(owner).flatMap((clauses) => clauses[key] ?? []);
    const isPublic = visibility === 'public' && kind !== 'static';
    const classChecks = isMarked(owner) && isPublic && !isUnderConstruction ? invariants : [];
    const doubleCheck = (details) =>
      allHold([...classChecks, ...clausesOf('doubleCheck')], () => [], details);

    checkPre(clausesOf('pre'));
    if (options.invariantOnEntry) doubleCheck({ phase: 'entry' });
    for (const name of clausesOf('post')) events.push(`old for ${name}`);
    try {
      events.push(`${owner.name} body`);
      if (owner.method.callsSuper) call(owner.parent, isUnderConstruction);
      if (kind === 'generator') allHold(clausesOf('onYield'), () => ['item']);
      if (bodyThrows && isBuilt) throw 'error';
    } catch (error) {
      if (error instanceof Violation) throw error;
      doubleCheck({ phase: 'exit', cause: error });
      allHold(clausesOf('onThrow'), () => [error], { cause: error });
      throw error;
    }
    doubleCheck({ phase: 'exit' });
    allHold(clausesOf('post'), (name) => ['result', `before ${name}`]);
  }

  function construct(item, isInsideMarked) {
    const isUnderConstruction = isInsideMarked || isMarked(item);
    if (item.parent) construct(item.parent, isUnderConstruction);
    const { construction } = item;
    if (construction) events.push(`${item.name} constructor`);
    if (construction?.callsMethod) call(objectClass, isUnderConstruction);
    if (item === objectClass && isMarked(item)) allHold(invariants, () => [], { phase: 'exit' });
    if (construction?.post && !item.isOff) allHold([construction.post], () => []);
  }

  try {
    construct(objectClass, false);
    isBuilt = true;
    if (objectClass.hasMethod) call(objectClass, false);
  } catch (error) {
    events.push(error instanceof Violation ? 'threw ContractViolation' : `threw ${error}`);
  }
  return events;
}
