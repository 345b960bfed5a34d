import { fail as __fail, isPromise as __isPromise, isViolation as __isViolation, expectSettled as __expectSettled, decreases as __decreases, failInLoop as __failInLoop, eachYield as __eachYield, eachAsyncYield as __eachAsyncYield, failAt as __failAt, refuse as __refuse, asRefusal as __asRefusal, isHidden as __isHidden, isDisposal as __isDisposal, defineClass as __defineClass } from "contract.macro/runtime";
var __busy, __busy2;
export function half(n) {
  if (!__busy) {
    __busy = true;
    try {
      let __isInteger;
      if (!((__isInteger = Number.isInteger(n)) && n >= 0) || __isInteger !== true && __isPromise(__isInteger)) __fail("pre | half | source.js:4:25 | Number.isInteger(n) && n >= 0", { n, "Number.isInteger(n)": __isInteger }, { calls: [__isInteger] });
    } catch (__error) {
      __busy = false;
      throw __error;
    }
    __busy = false;
  }
  let __old;
  if (!__busy) __old = n;
  let __result;
  try {
    if (n === 4) throw new Error('four');
    if (!(n !== 6)) __fail("assert | half | source.js:6:10 | n !== 6", { n }, { message: 'six' });
    __result = Math.floor(n / 2);
  } catch (__error) {
    if (!__isViolation(__error)) {
      if (!__busy) {
        if (!false) __fail("onThrow | half | source.js:4:71 | false", void 0, { cause: __error, args: { n } });
      }
    }
    throw __error;
  }
  if (!__busy) {
    if (typeof __result === "object") __expectSettled(__result, "post |  | source.js:4:91 | ");
    if (!(__result * 2 === __old)) __fail("post | half | source.js:4:91 | r * 2 === old(n)", { r: __result, "old(n)": __old }, { args: { n } });
  }
  return __result;
}
export function countDown(steps) {
  let __iteration = 0,
    __last;
  for (const step of steps) {
    __iteration++;
    const __variant = step;
    if (!(Number.isInteger(__variant) && __variant >= 0 && (__last === void 0 || __variant < __last)) && !__decreases(__last, __variant)) __failInLoop(__iteration, "loop.variant | countDown | source.js:11:60 | step", { step: __variant }, { variant: [__last, __variant] });
    __last = __variant;
  }
}
export function* positives(items) {
  const __onYield = __yielded => {
    if (!(__yielded > 0)) __fail("onYield | positives | source.js:15:33 | item > 0", { item: __yielded });
    return __yielded;
  };
  yield* __eachYield(items, __onYield);
}
export async function* positivesLater(items) {
  const __onYield = __yielded => {
    if (!(__yielded > 0)) __fail("onYield | positivesLater | source.js:20:33 | item > 0", { item: __yielded });
    return __yielded;
  };
  yield* __eachAsyncYield(items, __onYield, false);
}
export const Named = {
  methods: [{
    key: "name",
    name: "Named.name",
    async: true,
    bind(__self, __arguments) {
      const __up = this.base.bind(__self, __arguments);
      return { __up };
    },
    post(__self, { __up }, __at, __result) {
      this.base.post(__self, __up, __at, __result);
      if (!(__result !== '')) __failAt(__at, "post | Named.name | source.js:26:32 | name !== ''", { name: __result });
    }
  }]
};
export const marked = (Parent, key = 'add') => {
  let __Tank, __key;
  return class Tank extends Parent {
    static {
      __Tank = __defineClass(this, {
        name: "Tank",
        doubleCheck: (__self, __at) => {
          if (__Tank.busy) return;
          __Tank.busy = true;
          try {
            __Tank.bases(__self, __at);
            let __level;
            if (!((__level = __self.level) <= 10)) __failAt(__at, "doubleCheck class | Tank | source.js:34:53 | self.level <= 10", { self: __self, "self.level": __level });
          } catch (__error) {
            __Tank.busy = false;
            throw __error;
          }
          __Tank.busy = false;
        },
        methods: [{
          key: "start",
          name: "Tank.start"
        }, {
          key: __key,
          name: "Tank.[key]",
          bind(__self, __arguments) {
            const __up = this.base.bind(__self, __arguments),
              __skip = __busy2;
            let { 0: amounts } = __arguments;
            return { __up, __skip, amounts, __old: void 0 };
          },
          pre(__self, { __up, __skip, amounts }, __at) {
            if (this.base.pre(__self, __up, __at) === void 0) return;
            if (__skip) return;
            try {
              __busy2 = true;
              try {
                amounts.forEach(n => {
                  if (!(n > 0)) throw __refuse("pre nested | Tank.[key] | source.js:42:41 | n > 0", { n });
                });
              } catch (__error) {
                __busy2 = false;
                throw __error;
              }
              __busy2 = false;
            } catch (__thrown) {
              return __asRefusal(__thrown);
            }
          },
          old(__self, __bound, __at) {
            const { __up, __skip } = __bound;
            this.base.old(__self, __up, __at);
            if (__skip) return;
            const __old = __self.level;
            __bound.__old = __old;
          },
          post(__self, { __up, __skip, amounts, __old }, __at, __result) {
            this.base.post(__self, __up, __at, __result);
            if (__skip) return;
            let __level;
            if (!((__level = __self.level) >= __old)) __failAt(__at, "post | Tank.[key] | source.js:44:21 | this.level >= old(this.level)", { "this.level": __level, "old(this.level)": __old }, { args: { amounts } });
          }
        }],
        functionFields: ["level"]
      });
    }
    constructor() {
      const __new = __Tank.construct(arguments);
      try {
        __new.beforeSuper();
        super(...arguments);
        __new.afterSuper(this);
      } finally {
        __new.end();
      }
      __Tank.checkForNew(this, this.constructor)?.(this, "exit Tank.constructor");
    }
    level = (__Tank.building(this), this.start());
    start() {
      const __base = __Tank.inherited(0),
        __bound = __base.bind(this, arguments);
      let __pending;
      const __refusal = __base.pre(this, __bound, "entry Tank.start");
      if (__refusal && (__pending = __base.refused(__refusal, "entry Tank.start", __bound))) return __pending;
      const __check = !__Tank.busy && __Tank.checkFor(this, this?.constructor);
      if (__check) __check(this, "entry Tank.start");
      __base.enter(this, __bound, "entry Tank.start");
      let __result;
      try {
        __result = 0;
      } catch (__error) {
        if (!__isViolation(__error)) {
          __Tank.threw(this, "start", __error);
          __base.leaveByThrow(this, __bound, __error);
        }
        throw __error;
      }
      if (__check) __check(this, "exit Tank.start");
      __result = __base.leave(this, __bound, "exit Tank.start", __result) ?? __result;
      return __result;
    }
    [__key = key](amounts) {
      const __base = __Tank.inherited(1),
        __bound = __base.bind(this, arguments);
      const __refusal = __base.pre(this, __bound, "entry Tank.[key]");
      if (__refusal !== void 0) {
        if (!__busy2) {
          __busy2 = true;
          try {
            amounts.forEach(n => {
              if (!(n > 0)) __fail("pre nested | Tank.[key] | source.js:42:41 | n > 0", { n });
            });
          } catch (__error) {
            __busy2 = false;
            throw __error;
          }
          __busy2 = false;
        }
      }
      const __check = !__Tank.busy && !__isHidden(__key) && __Tank.checkFor(this, this?.constructor);
      if (__check) __check(this, "entry Tank.[key]");
      __base.enter(this, __bound, "entry Tank.[key]");
      let __old;
      if (!__busy2) __old = this.level;
      let __result;
      try {
        for (const amount of amounts) this.level += amount;
      } catch (__error) {
        if (!__isViolation(__error)) {
          if (!__isDisposal(__key)) {
            if (__check) __Tank.threw(this, "[key]", __error);
          }
          __base.leaveByThrow(this, __bound, __error);
        }
        throw __error;
      }
      if (!__isDisposal(__key)) {
        if (__check) __check(this, "exit Tank.[key]");
      }
      __result = __base.leave(this, __bound, "exit Tank.[key]", __result) ?? __result;
      if (!__busy2) {
        let __level;
        if (!((__level = this.level) >= __old)) __fail("post | Tank.[key] | source.js:44:21 | this.level >= old(this.level)", { "this.level": __level, "old(this.level)": __old }, { args: { amounts } });
      }
      return __result;
    }
  };
};
