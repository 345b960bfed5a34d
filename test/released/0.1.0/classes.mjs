import { refuse as __refuse, failAt as __failAt, fail as __fail, isViolation as __isViolation, markClass as __markClass } from "contract.macro/runtime";
let __Gauge;
/** Its conditions only read fields, which that release compiled with no guard. */
export class Gauge {
  static {
    __Gauge = __markClass(this, {
      doubleCheck: (__self, __at) => {
        let __level;
        if (!((__level = __self.level) >= 0)) __failAt(__at, "doubleCheck class | Gauge | classes.js:7:51 | self.level >= 0", { self: __self, "self.level": __level });
      },
      reads: ["level"],
      methods: [{
        key: "add",
        name: "Gauge.add",
        bind(__self, __arguments) {
          let { 0: n } = __arguments;
          return { n, __old: void 0 };
        },
        pre(__self, { n }, __at) {
          if (!(n !== 0)) return __refuse("pre | Gauge.add | classes.js:15:27 | n !== 0", { n });
        },
        old(__self, __bound, __at) {
          const { n } = __bound;
          const __old = __self.level;
          __bound.__old = __old;
        },
        post(__self, { n, __old }, __at, __result) {
          let __level;
          if (!((__level = __self.level) === __old + n)) __failAt(__at, "post | Gauge.add | classes.js:15:48 | this.level === old(this.level) + n", { "this.level": __level, "old(this.level)": __old, n });
        }
      }]
    });
  }
  level = 0;
  constructor(early) {
    const __new = __Gauge.construct(arguments, this);
    try {
      this.level = -1;
      early?.(this);
      this.level = 0;
    } finally {
      __new.end();
    }
    __new.complete("exit Gauge.constructor");
  }
  add(n) {
    if (!(n !== 0)) __fail("pre | Gauge.add | classes.js:15:27 | n !== 0", { n });
    const __own = this?.constructor === __Gauge.exact && this !== __Gauge.prototype;
    const __check = __own ? __Gauge.own : __Gauge.checkFor(this, this?.constructor);
    if (!(__own && this.level >= 0)) __check?.(this, "entry Gauge.add");
    const __old = this.level;
    try {
      this.level += n;
    } catch (__error) {
      if (!__isViolation(__error)) __check?.(this, ["exit Gauge.add", __error]);
      throw __error;
    }
    if (!(__own && this.level >= 0)) __check?.(this, "exit Gauge.add");
    let __level;
    if (!((__level = this.level) === __old + n)) __fail("post | Gauge.add | classes.js:15:48 | this.level === old(this.level) + n", { "this.level": __level, "old(this.level)": __old, n });
  }
  read() {
    const __own = this?.constructor === __Gauge.exact && this !== __Gauge.prototype;
    const __check = __own ? __Gauge.own : __Gauge.checkFor(this, this?.constructor);
    if (!(__own && this.level >= 0)) __check?.(this, "entry Gauge.read");
    let __result;
    try {
      __result = this.level;
    } catch (__error) {
      if (!__isViolation(__error)) __check?.(this, ["exit Gauge.read", __error]);
      throw __error;
    }
    if (!(__own && this.level >= 0)) __check?.(this, "exit Gauge.read");
    return __result;
  }
}
export const capped = Parent => {
  let __Capped;
  return class Capped extends Parent {
    static {
      __Capped = __markClass(this, {
        doubleCheck: (__self, __at) => {
          if (__Capped.busy === true) return;
          __Capped.busy = true;
          try {
            __Capped.bases(__self, __at);
            let __read, __cap;
            if (!((__read = __self.read()) <= (__cap = __self.cap))) __failAt(__at, "doubleCheck class | Capped | classes.js:27:53 | self.read() <= self.cap", { self: __self, "self.read()": __read, "self.cap": __cap });
          } finally {
            __Capped.busy = false;
          }
        },
        methods: [{
          key: "add",
          name: "Capped.add"
        }]
      });
    }
    constructor() {
      const __new = __Capped.construct(arguments);
      try {
        super(...arguments, ...__new.beforeSuper());
        __new.afterSuper(this);
      } finally {
        __new.end();
      }
      __new.complete("exit Capped.constructor");
    }
    cap = __Capped.initialise(this, () => this.read() + 10);
    add(n) {
      const __base = __Capped.inherited(0),
        __bound = __base.bind(this, arguments);
      let __pending;
      const __refusal = __base.pre(this, __bound, "entry Capped.add");
      if (__refusal && (__pending = __base.refused(__refusal, "entry Capped.add", __bound))) return __pending;
      const __check = __Capped.checkFor(this, this?.constructor);
      __check?.(this, "entry Capped.add");
      __base.entry(this, __bound, "entry Capped.add");
      __base.old(this, __bound, "entry Capped.add");
      let __result;
      try {
        this.level += n === 5 ? 4 : n;
      } catch (__error) {
        if (!__isViolation(__error)) {
          __check?.(this, ["exit Capped.add", __error]);
          __base.exit(this, __bound, ["exit Capped.add", __error]);
          __base.onThrow(this, __bound, ["exit Capped.add", __error], __error);
        }
        throw __error;
      }
      __check?.(this, "exit Capped.add");
      __base.exit(this, __bound, "exit Capped.add");
      __result = __base.post(this, __bound, "exit Capped.add", __result) ?? __result;
      return __result;
    }
  };
};
