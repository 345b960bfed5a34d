/** The same checks, written for each contender. A module exports `run(count)`, and `fire()`, which must throw. */
export interface Scenario {
  title: string;
  ours: string;
  /** For the contenders that are a statement per check. */
  written: (check: (condition: string) => string) => string;
  /** For babel-plugin-contracts, which has neither loops nor inheritance. */
  labelled?: string;
}

const DATA = 'const data = Int32Array.from({ length: 1024 }, (_, i) => (i * 7919) % 1000);';

function driver(call: string, bad: string): string {
  return `${DATA}
    export function run(count) { let sum = 0; for (let i = 0; i < count; i++) { const x = data[i & 1023]; sum = (sum + ${call}) | 0; } return sum; }
    export const fire = () => ${bad};`;
}

const clampDriver = driver('clamp(x, 100, 900)', 'clamp(1, 2, 0)');
const CLAMP = 'x < low ? low : x > high ? high : x';

const plain: Scenario = {
  title: 'call with plain conditions',
  ours: `function clamp(x, low, high) {
      contract({ pre: [() => x >= 0, () => low <= high], post: (r) => r >= low && r <= high });
      return ${CLAMP};
    } ${clampDriver}`,
  written: (check) => `function clamp(x, low, high) {
      ${check('x >= 0')} ${check('low <= high')}
      const r = ${CLAMP};
      ${check('r >= low && r <= high')}
      return r;
    } ${clampDriver}`,
  labelled: `function clamp(x, low, high) {
      pre: { x >= 0; low <= high; }
      post: it >= low && it <= high;
      return ${CLAMP};
    } ${clampDriver}`,
};

const halfDriver = `function isSmall(n) { return n >= 0 && n < 1000; } ${driver('half(x)', 'half(0.5)')}`;

const calls: Scenario = {
  title: 'conditions that call functions',
  ours: `function half(x) {
      contract({ pre: [() => Number.isInteger(x), () => isSmall(x)], post: (r) => isSmall(r) });
      return x >> 1;
    } ${halfDriver}`,
  written: (check) => `function half(x) {
      ${check('Number.isInteger(x)')} ${check('isSmall(x)')}
      const r = x >> 1;
      ${check('isSmall(r)')}
      return r;
    } ${halfDriver}`,
  labelled: `function half(x) {
      pre: { Number.isInteger(x); isSmall(x); }
      post: isSmall(it);
      return x >> 1;
    } ${halfDriver}`,
};

/** Ten classes, each with code of its own, all of them timed. In `declarations` and `step`, `$` is a class's number. */
function tenTimes(declarations: string, step: string, bad: string): string {
  const indexes = [...Array(10).keys()];
  const loop = `function run$(count) { let sum = 0; for (let i = 0; i < count; i++) { const x = data[i & 1023]; sum = (sum + ${step}) | 0; } return sum; }`;
  return `${DATA} ${indexes.map((n) => `${declarations} ${loop}`.replaceAll('$', String(n))).join('\n')}
    export const run = (count) => ${indexes.map((n) => `run${n}(count / 10)`).join(' + ')};
    export const fire = () => ${bad};`;
}

function tenClasses(members: string): string {
  const declarations = `class Meter$ { level = 0; limit = 1000; ${members} } const meter$ = new Meter$();`;
  return tenTimes(declarations, 'meter$.move(x - meter$.level)', 'new Meter0().move(2000)');
}

const classes: Scenario = {
  title: 'method with doubleCheck and old, ten classes warm',
  ours: tenClasses(`static { contract.class(this, { doubleCheck: (self) => self.level >= 0 && self.level <= self.limit }); }
    move(by) {
      contract({ pre: () => by < 5000, post: () => this.level === old(this.level) + by });
      return (this.level += by);
    }`),
  written: (check) =>
    tenClasses(`move(by) {
      ${check('by < 5000')} ${check('this.level >= 0 && this.level <= this.limit')}
      const before = this.level;
      const r = (this.level += by);
      ${check('this.level >= 0 && this.level <= this.limit')} ${check('this.level === before + by')}
      return r;
    }`),
  labelled: tenClasses(`move(by) {
      pre: by < 5000;
      invariant: this.level >= 0 && this.level <= this.limit;
      post: { this.level === old(this.level) + by; }
      return (this.level += by);
    }`),
};

const HAS_ROOM = 'hasRoom() { return this.level <= this.limit; }';
const CALLING = 'Number.isInteger(this.level) && this.hasRoom()';

const classesThatCall: Scenario = {
  title: 'method whose doubleCheck calls functions and a method',
  ours: tenClasses(`static { contract.class(this, { doubleCheck: (self) => ${CALLING.replaceAll('this', 'self')} }); }
    ${HAS_ROOM} move(by) { return (this.level += by); }`),
  written: (check) =>
    tenClasses(
      `${HAS_ROOM} move(by) { ${check(CALLING)} const r = (this.level += by); ${check(CALLING)} return r; }`,
    ),
};

/** The objects are kept, or V8 would not make the hand-written ones at all. */
function tenConstructed(classes: string): string {
  const kept = 'const kept$ = Array.from({ length: 16 }, () => null);';
  return tenTimes(classes + kept, '(kept$[i & 15] = new Span$(x, 1000)).to', 'new Span0(2, 1)');
}

const ASSIGN = 'this.from = from; this.to = to;';
const ORDERED = 'static { contract.class(this, { doubleCheck: (self) => self.from <= self.to }); }';

const construction: Scenario = {
  title: '`new` of a marked class with two fields',
  ours: tenConstructed(`class Span$ { ${ORDERED} constructor(from, to) { ${ASSIGN} } }`),
  written: (check) =>
    tenConstructed(`class Span$ { constructor(from, to) { ${ASSIGN} ${check('this.from <= this.to')} } }`),
};

const CALLS_METHOD =
  'resize(to) { this.to = to; } constructor(from, to) { this.from = from; this.resize(to);';

const callingConstruction: Scenario = {
  title: '`new`, where the constructor calls a method',
  ours: tenConstructed(`class Span$ { ${ORDERED} ${CALLS_METHOD} } }`),
  written: (check) => tenConstructed(`class Span$ { ${CALLS_METHOD} ${check('this.from <= this.to')} } }`),
};

function subclassConstruction(title: string, base: string): Scenario {
  const width = 'width = Math.abs(this.to - this.from);';
  return {
    title,
    ours: tenConstructed(`class Range$ { ${ORDERED} constructor(from, to) { ${ASSIGN} } }
      class Span$ extends ${base} {
        static { contract.class(this, { doubleCheck: (self) => self.width >= 0 }); }
        ${width} constructor(from, to) { super(from, to); }
      }`),
    written: (check) =>
      tenConstructed(`class Range$ { constructor(from, to) { ${ASSIGN} } }
      class Span$ extends ${base} {
        ${width} constructor(from, to) { super(from, to); ${check('this.from <= this.to')} ${check('this.width >= 0')} }
      }`),
  };
}

const leafDriver = `const leaf = new Leaf(); ${driver('leaf.move(x - leaf.level)', 'new Leaf().move(2000)')}`;
const MOVE = 'return (this.level += by);';
const BASE = `class Base {
    level = 0;
    static { contract.class(this, { doubleCheck: (self) => self.level >= 0 }); }
    move(by) { contract({ pre: () => by < 5000, post: () => this.level === old(this.level) + by }); ${MOVE} }
  }`;

function writtenLeaf(check: (condition: string) => string, pre: string, posts: string[]): string {
  const invariant = check('this.level >= 0') + check('this.level <= 1000') + check('this.level !== 1000');
  return `class Base { level = 0; } class Middle extends Base {}
    class Leaf extends Middle {
      move(by) {
        ${check(pre)} ${invariant}
        const before = this.level;
        const r = (this.level += by);
        ${invariant} ${['this.level === before + by', ...posts].map(check).join('')}
        return r;
      }
    } ${leafDriver}`;
}

const overridden: Scenario = {
  title: 'override with contracts inherited over three levels',
  ours: `${BASE}
    class Middle extends Base {
      static { contract.class(this, { doubleCheck: (self) => self.level <= 1000 }); }
      move(by) { contract({ pre: () => by < 6000, post: (r) => r === this.level }); ${MOVE} }
    }
    class Leaf extends Middle {
      static { contract.class(this, { doubleCheck: (self) => self.level !== 1000 }); }
      move(by) { contract({ pre: () => by < 7000, post: (r) => r >= 0 }); ${MOVE} }
    } ${leafDriver}`,
  written: (check) =>
    writtenLeaf(check, 'by < 5000 || by < 6000 || by < 7000', ['r === this.level', 'r >= 0']),
};

const inherited: Scenario = {
  title: "base's method on an object three levels down",
  ours: `${BASE}
    class Middle extends Base { static { contract.class(this, { doubleCheck: (self) => self.level <= 1000 }); } }
    class Leaf extends Middle { static { contract.class(this, { doubleCheck: (self) => self.level !== 1000 }); } }
    ${leafDriver}`,
  written: (check) => writtenLeaf(check, 'by < 5000', []),
};

const sumDriver = `${DATA}
  export function run(count) { let all = 0; for (let i = 0; i < count; i += 1024) all ^= total(data); return all; }
  export const fire = () => total(Int32Array.of(-1));`;

const loop: Scenario = {
  title: 'loop with invariant and variant',
  ours: `function total(items) {
      let sum = 0;
      for (let i = 0; i < items.length; i++) {
        contract.loop({ invariant: () => sum >= 0, variant: () => items.length - i });
        sum += items[i];
      }
      return sum;
    } ${sumDriver}`,
  written: (check) => `function total(items) {
      let sum = 0, last;
      ${check('sum >= 0')}
      for (let i = 0; i < items.length; i++) {
        const left = items.length - i;
        ${check('Number.isInteger(left) && left >= 0 && (last === undefined || left < last)')}
        last = left;
        sum += items[i];
        ${check('sum >= 0')}
      }
      return sum;
    } ${sumDriver}`,
};

export const scenarios: Scenario[] = [
  plain,
  calls,
  classes,
  classesThatCall,
  construction,
  subclassConstruction('`new` of a marked subclass with a field initialiser', 'Range$'),
  callingConstruction,
  // To the compiler, a base that it cannot see is the same as one that is imported.
  subclassConstruction('`new` of that subclass, with its base in another file', '[Range$][0]'),
  overridden,
  inherited,
  loop,
];
