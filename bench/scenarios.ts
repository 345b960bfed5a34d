/** The same checks, written for each contender. A module exports `run(count)`, and `fire()`, which must throw. */
export interface Scenario {
  title: string;
  must: number;
  aim: number;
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
  must: 1.25,
  aim: 1,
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
  must: 2.5,
  aim: 1.2,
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

/** Ten classes, each with code of its own, all of them timed. */
function tenClasses(members: string): string {
  const indexes = [...Array(10).keys()];
  const each = indexes.map(
    (n) => `class Meter${n} { level = 0; limit = 1000; ${members} }
      const meter${n} = new Meter${n}();
      function run${n}(count) { let sum = 0; for (let i = 0; i < count; i++) sum = (sum + meter${n}.move(data[i & 1023] - meter${n}.level)) | 0; return sum; }`,
  );
  return `${DATA} ${each.join('\n')}
    export const run = (count) => ${indexes.map((n) => `run${n}(count / 10)`).join(' ^ ')};
    export const fire = () => new Meter0().move(2000);`;
}

const classes: Scenario = {
  title: 'method with doubleCheck and old, ten classes warm',
  must: 2.5,
  aim: 1.5,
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
  must: 8,
  aim: 3,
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
  must: 8,
  aim: 3,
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
  must: 1.5,
  aim: 1.1,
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

export const scenarios: Scenario[] = [plain, calls, classes, overridden, inherited, loop];
