import { pass as __pass, fail as __fail, ran as __ran, isPromise as __isPromise, noValue as __noValue, isViolation as __isViolation, expectSettled as __expectSettled, decreases as __decreases, failInLoop as __failInLoop, eachYield as __eachYield, eachAsyncYield as __eachAsyncYield, failAt as __failAt, refuse as __refuse, asRefusal as __asRefusal, demandsMore as __demandsMore, isHidden as __isHidden, isDisposal as __isDisposal, markClass as __markClass } from "contract.macro/runtime";
var __busy, __busy2;
export function half(n) {
  if (globalThis.CONTRACTS !== false) __ran();
  const __checking = globalThis.CONTRACTS !== false && !__busy;
  if (globalThis.CONTRACTS !== false && __checking) {
    __busy = true;
    try {
      try {
        let __isInteger;
        if (!((__isInteger = Number.isInteger(n)) && n >= 0) || __isInteger !== true && __isPromise(__isInteger)) __fail("pre observe when | half | source.js:4:25 | Number.isInteger(n) && n >= 0", { n, "Number.isInteger(n)": __isInteger }, { calls: [__isInteger] });else __pass("pre observe when | half | source.js:4:25 | Number.isInteger(n) && n >= 0", { n, "Number.isInteger(n)": __isInteger });
      } catch (__thrown2) {
        __fail("pre observe when | half | source.js:4:25 | Number.isInteger(n) && n >= 0", void 0, { thrown: __thrown2 });
      }
    } finally {
      __busy = false;
    }
  }
  let __old;
  if (globalThis.CONTRACTS !== false && __checking) {
    try {
      __old = n;
    } catch (__thrown3) {
      __old = __noValue;
      __fail("post observe when | half | source.js:4:101 | old(n)", void 0, { thrown: __thrown3 });
    }
  }
  let __result;
  try {
    if (n === 4) throw new Error('four');
    if (globalThis.CONTRACTS !== false) {
      __ran();
      try {
        if (!(n !== 6)) __fail("assert observe when | half | source.js:6:10 | n !== 6", { n }, { message: 'six' });else __pass("assert observe when | half | source.js:6:10 | n !== 6", { n });
      } catch (__thrown) {
        __fail("assert observe when | half | source.js:6:10 | n !== 6", void 0, { thrown: __thrown });
      }
    }
    __result = Math.floor(n / 2);
  } catch (__error) {
    if (globalThis.CONTRACTS !== false && !__isViolation(__error)) {
      if (globalThis.CONTRACTS !== false && __checking) {
        try {
          if (!false) __fail("onThrow observe when | half | source.js:4:71 | false", void 0, { cause: __error });else __pass("onThrow observe when | half | source.js:4:71 | false", void 0);
        } catch (__thrown4) {
          __fail("onThrow observe when | half | source.js:4:71 | false", void 0, { thrown: __thrown4, cause: __error });
        }
      }
    }
    throw __error;
  }
  if (globalThis.CONTRACTS !== false && __checking) {
    if (typeof __result === "object") __expectSettled(__result, "post observe when |  | source.js:4:91 | ");
    if (__old !== __noValue) {
      try {
        if (!(__result * 2 === __old)) __fail("post observe when | half | source.js:4:91 | r * 2 === old(n)", { r: __result, "old(n)": __old });else __pass("post observe when | half | source.js:4:91 | r * 2 === old(n)", { r: __result, "old(n)": __old });
      } catch (__thrown5) {
        __fail("post observe when | half | source.js:4:91 | r * 2 === old(n)", void 0, { thrown: __thrown5 });
      }
    }
  }
  return __result;
}
export function countDown(steps) {
  if (globalThis.CONTRACTS !== false) __ran();
  const __checking = globalThis.CONTRACTS !== false;
  let __iteration = 0,
    __last;
  for (const step of steps) {
    if (globalThis.CONTRACTS !== false) __iteration++;
    if (globalThis.CONTRACTS !== false && __checking) {
      try {
        const __variant = step;
        if (!(Number.isInteger(__variant) && __variant >= 0 && (__last === void 0 || __variant < __last)) && !__decreases(__last, __variant)) __failInLoop(__iteration, "loop.variant observe when | countDown | source.js:11:60 | step", { step: __variant }, { variant: [__last, __variant] });else __pass("loop.variant observe when | countDown | source.js:11:60 | step", { step: __variant }, __iteration);
        __last = __variant;
      } catch (__thrown) {
        __failInLoop(__iteration, "loop.variant observe when | countDown | source.js:11:60 | step", void 0, { thrown: __thrown });
      }
    }
  }
}
export function* positives(items) {
  if (globalThis.CONTRACTS !== false) __ran();
  const __onYield = __yielded => {
    if (globalThis.CONTRACTS !== false) {
      try {
        if (!(__yielded > 0)) __fail("onYield observe when | positives | source.js:15:33 | item > 0", { item: __yielded });else __pass("onYield observe when | positives | source.js:15:33 | item > 0", { item: __yielded });
      } catch (__thrown) {
        __fail("onYield observe when | positives | source.js:15:33 | item > 0", void 0, { thrown: __thrown });
      }
    }
    return __yielded;
  };
  yield* (globalThis.CONTRACTS !== false ? __eachYield : __yielded => __yielded)(items, __onYield);
}
export async function* positivesLater(items) {
  if (globalThis.CONTRACTS !== false) __ran();
  const __onYield = __yielded => {
    if (globalThis.CONTRACTS !== false) {
      try {
        if (!(__yielded > 0)) __fail("onYield observe when | positivesLater | source.js:20:33 | item > 0", { item: __yielded });else __pass("onYield observe when | positivesLater | source.js:20:33 | item > 0", { item: __yielded });
      } catch (__thrown) {
        __fail("onYield observe when | positivesLater | source.js:20:33 | item > 0", void 0, { thrown: __thrown });
      }
    }
    return __yielded;
  };
  yield* (globalThis.CONTRACTS !== false ? __eachAsyncYield : __yielded => __yielded)(items, __onYield);
}
export const Named = {
  get methods() {
    if (globalThis.CONTRACTS !== false) return [{
      key: "name",
      name: "Named.name",
      async: true,
      bind(__self, __arguments) {
        const __up = this.base.bind(__self, __arguments);
        return { __up };
      },
      post(__self, { __up }, __at, __result) {
        this.base.post(__self, __up, __at, __result);
        try {
          if (!(__result !== '')) __failAt(__at, "post observe when | Named.name | source.js:26:32 | name !== ''", { name: __result });else __pass("post observe when | Named.name | source.js:26:32 | name !== ''", { name: __result }, __at);
        } catch (__thrown) {
          __failAt(__at, "post observe when | Named.name | source.js:26:32 | name !== ''", void 0, { thrown: __thrown });
        }
      }
    }];
  }
};
export const marked = (Parent, key = 'add') => {
  let __Tank, __mark, __key;
  return class Tank extends Parent {
    static {
      __mark = () => globalThis.CONTRACTS !== false ? __markClass(this, {
        doubleCheck: (__self, __at) => {
          if (__Tank.busy === true) return;
          __Tank.busy = true;
          try {
            __Tank.bases(__self, __at);
            try {
              let __level;
              if (!((__level = __self.level) <= 10)) __failAt(__at, "doubleCheck class observe when | Tank | source.js:34:53 | self.level <= 10", { self: __self, "self.level": __level });else __pass("doubleCheck class observe when | Tank | source.js:34:53 | self.level <= 10", { self: __self, "self.level": __level }, __at);
            } catch (__thrown) {
              __failAt(__at, "doubleCheck class observe when | Tank | source.js:34:53 | self.level <= 10", void 0, { thrown: __thrown });
            }
          } finally {
            __Tank.busy = false;
          }
        },
        methods: [{
          key: "start",
          name: "Tank.start",
          inclusive: true
        }, {
          key: __key,
          name: "Tank.[key]",
          inclusive: true,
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
                try {
                  amounts.forEach(n => {
                    if (!(n > 0)) throw __refuse("pre observe nested when | Tank.[key] | source.js:42:41 | n > 0", { n });else __pass("pre observe nested when | Tank.[key] | source.js:42:41 | n > 0", { n }, __at);
                  });
                } catch (__thrown2) {
                  return __refuse("pre observe when | Tank.[key] | source.js:41:15 | {\n          amounts.forEach((n) => assert(n > 0));\n        }", void 0, { thrown: __thrown2 });
                }
              } finally {
                __busy2 = false;
              }
            } catch (__thrown3) {
              return __asRefusal(__thrown3);
            }
          },
          old(__self, __bound, __at) {
            const { __up, __skip, amounts } = __bound;
            this.base.old(__self, __up, __at);
            if (__skip) return;
            let __old;
            try {
              __old = __self.level;
            } catch (__thrown) {
              __old = __noValue;
              __failAt(__at, "post observe when | Tank.[key] | source.js:44:35 | old(this.level)", void 0, { thrown: __thrown });
            }
            __bound.__old = __old;
          },
          post(__self, { __up, __skip, amounts, __old }, __at, __result) {
            this.base.post(__self, __up, __at, __result);
            if (__skip) return;
            if (__old !== __noValue) {
              try {
                let __level;
                if (!((__level = __self.level) >= __old)) __failAt(__at, "post observe when | Tank.[key] | source.js:44:21 | this.level >= old(this.level)", { "this.level": __level, "old(this.level)": __old });else __pass("post observe when | Tank.[key] | source.js:44:21 | this.level >= old(this.level)", { "this.level": __level, "old(this.level)": __old }, __at);
              } catch (__thrown4) {
                __failAt(__at, "post observe when | Tank.[key] | source.js:44:21 | this.level >= old(this.level)", void 0, { thrown: __thrown4 });
              }
            }
          }
        }]
      }) : void 0;
      if (globalThis.CONTRACTS !== false) __Tank = __mark();
    }
    constructor() {
      const __new = globalThis.CONTRACTS !== false ? (__Tank ??= __mark?.())?.construct(arguments) : void 0;
      try {
        super(...arguments, ...(globalThis.CONTRACTS !== false ? __new?.beforeSuper() ?? [] : []));
        if (globalThis.CONTRACTS !== false) __new?.afterSuper(this);
      } finally {
        __new?.end();
      }
      if (globalThis.CONTRACTS !== false) __new?.complete("exit Tank.constructor");
    }
    level = globalThis.CONTRACTS !== false && (__Tank ??= __mark?.()) ? __Tank.initialise(this, () => this.start()) : this.start();
    start() {
      const __base = globalThis.CONTRACTS !== false ? (__Tank ??= __mark?.())?.inherited(0) : void 0,
        __bound = globalThis.CONTRACTS !== false ? __base?.bind(this, arguments) : void 0;
      if (globalThis.CONTRACTS !== false) {
        if (__base?.base) __ran();
      }
      let __pending;
      const __refusal = globalThis.CONTRACTS !== false ? __base?.pre(this, __bound, "entry Tank.start") : void 0;
      if (globalThis.CONTRACTS !== false) {
        if (__refusal && (__pending = __base.refused(__refusal, "entry Tank.start", __bound))) return __pending;
      }
      const __check = globalThis.CONTRACTS !== false ? (__Tank ??= __mark?.())?.checkFor(this, this?.constructor) : void 0;
      if (globalThis.CONTRACTS !== false) {
        if (__check) __ran();
        __check?.(this, "entry Tank.start");
      }
      if (globalThis.CONTRACTS !== false) __base?.entry(this, __bound, "entry Tank.start");
      if (globalThis.CONTRACTS !== false) __base?.old(this, __bound, "entry Tank.start");
      let __result;
      try {
        __result = 0;
      } catch (__error) {
        if (globalThis.CONTRACTS !== false && !__isViolation(__error)) {
          if (globalThis.CONTRACTS !== false) __check?.(this, ["exit Tank.start", __error]);
          if (globalThis.CONTRACTS !== false) __base?.exit(this, __bound, ["exit Tank.start", __error]);
          if (globalThis.CONTRACTS !== false) __base?.onThrow(this, __bound, ["exit Tank.start", __error], __error);
        }
        throw __error;
      }
      if (globalThis.CONTRACTS !== false) __check?.(this, "exit Tank.start");
      if (globalThis.CONTRACTS !== false) __base?.exit(this, __bound, "exit Tank.start");
      if (globalThis.CONTRACTS !== false) __result = __base?.post(this, __bound, "exit Tank.start", __result) ?? __result;
      return __result;
    }
    [__key = key](amounts) {
      const __base = globalThis.CONTRACTS !== false ? (__Tank ??= __mark?.())?.inherited(1) : void 0,
        __bound = globalThis.CONTRACTS !== false ? __base?.bind(this, arguments) : void 0;
      if (globalThis.CONTRACTS !== false) {
        if (__base?.base) __ran();
      }
      if (globalThis.CONTRACTS !== false) __ran();
      const __checking = globalThis.CONTRACTS !== false && !__busy2;
      const __refusal = globalThis.CONTRACTS !== false ? __base?.pre(this, __bound, "entry Tank.[key]") : void 0;
      const __narrowed = __base && __refusal === void 0 && globalThis.CONTRACTS !== false && __demandsMore;
      if (globalThis.CONTRACTS !== false && __checking) {
        __busy2 = true;
        try {
          try {
            amounts.forEach(n => {
              if (!(n > 0)) __fail("pre observe nested when | Tank.[key] | source.js:42:41 | n > 0", { n }, { demandsMore: __narrowed });else __pass("pre observe nested when | Tank.[key] | source.js:42:41 | n > 0", { n });
            });
          } catch (__thrown) {
            __fail("pre observe when | Tank.[key] | source.js:41:15 | {\n          amounts.forEach((n) => assert(n > 0));\n        }", void 0, { thrown: __thrown, demandsMore: __narrowed });
          }
        } finally {
          __busy2 = false;
        }
      }
      const __check = globalThis.CONTRACTS !== false && __isHidden(__key) ? void 0 : globalThis.CONTRACTS !== false ? (__Tank ??= __mark?.())?.checkFor(this, this?.constructor) : void 0;
      if (globalThis.CONTRACTS !== false) {
        if (__check) __ran();
        __check?.(this, "entry Tank.[key]");
      }
      if (globalThis.CONTRACTS !== false) __base?.entry(this, __bound, "entry Tank.[key]");
      if (globalThis.CONTRACTS !== false) __base?.old(this, __bound, "entry Tank.[key]");
      let __old;
      if (globalThis.CONTRACTS !== false && __checking) {
        try {
          __old = this.level;
        } catch (__thrown2) {
          __old = __noValue;
          __fail("post observe when | Tank.[key] | source.js:44:35 | old(this.level)", void 0, { thrown: __thrown2 });
        }
      }
      let __result;
      try {
        for (const amount of amounts) this.level += amount;
      } catch (__error) {
        if (globalThis.CONTRACTS !== false && !__isViolation(__error)) {
          if (globalThis.CONTRACTS !== false) {
            if (!__isDisposal(__key)) __check?.(this, ["exit Tank.[key]", __error]);
          }
          if (globalThis.CONTRACTS !== false) __base?.exit(this, __bound, ["exit Tank.[key]", __error]);
          if (globalThis.CONTRACTS !== false) __base?.onThrow(this, __bound, ["exit Tank.[key]", __error], __error);
        }
        throw __error;
      }
      if (globalThis.CONTRACTS !== false) {
        if (!__isDisposal(__key)) __check?.(this, "exit Tank.[key]");
      }
      if (globalThis.CONTRACTS !== false) __base?.exit(this, __bound, "exit Tank.[key]");
      if (globalThis.CONTRACTS !== false) __result = __base?.post(this, __bound, "exit Tank.[key]", __result) ?? __result;
      if (globalThis.CONTRACTS !== false && __checking) {
        if (__old !== __noValue) {
          try {
            let __level;
            if (!((__level = this.level) >= __old)) __fail("post observe when | Tank.[key] | source.js:44:21 | this.level >= old(this.level)", { "this.level": __level, "old(this.level)": __old });else __pass("post observe when | Tank.[key] | source.js:44:21 | this.level >= old(this.level)", { "this.level": __level, "old(this.level)": __old });
          } catch (__thrown3) {
            __fail("post observe when | Tank.[key] | source.js:44:21 | this.level >= old(this.level)", void 0, { thrown: __thrown3 });
          }
        }
      }
      return __result;
    }
  };
};
