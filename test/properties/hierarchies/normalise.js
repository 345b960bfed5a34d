/** Names the classes and their conditions, links the parents, and drops what the kind of member rules out. */
export function normalise({ classes: drawn, ...rest }) {
  const { kind, visibility, isSplit } = rest;
  const limits = new Map();
  const classes = [];

  function named(owner, conditions) {
    const names = {};
    for (const [key, limit] of Object.entries(conditions)) {
      if (limit === undefined) continue;
      if (key === 'onYield' && kind !== 'generator') continue;
      if (key === 'doubleCheck' && visibility === 'optedOut') continue;
      limits.set((names[key] = `${owner} ${key}`), limit);
    }
    return names;
  }

  for (const [index, { method, construction, ...item }] of drawn.entries()) {
    const name = `C${index}`;
    const parent = classes[Math.max(0, index - 1 - item.parent)];
    const inheritsMethod = Boolean(parent?.hasMethod);
    const hasMethod = inheritsMethod || Boolean(method);
    const canImplement = item.isMarked && method && kind !== 'static';
    classes.push({
      name,
      parent,
      hasMethod,
      isMarked: item.isMarked,
      invariantCalls: item.invariantCalls,
      isOff: isSplit && item.isBuiltOff,
      isMixin: item.isMixin && Boolean(parent),
      invariant: item.isMarked ? named(name, { invariant: item.invariant }).invariant : undefined,
      interfaces: canImplement
        ? item.interfaces.map((own, position) => named(`${name}I${position}`, own))
        : [],
      method: method && {
        clauses: named(name, method.clauses),
        isBlock: method.isBlock && kind !== 'generator',
        callsSuper: method.callsSuper && inheritsMethod,
      },
      construction: construction && {
        post: named(`${name} new`, { post: construction.post }).post,
        callsMethod: construction.callsMethod && hasMethod && kind !== 'async' && kind !== 'static',
      },
    });
  }
  return { ...rest, classes, limits };
}

/** Tells, evaluation by evaluation, whether a condition holds. */
export function verdicts({ limits }) {
  const left = new Map(limits);
  return (name) => {
    left.set(name, left.get(name) - 1);
    return left.get(name) >= 0;
  };
}
