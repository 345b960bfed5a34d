import { failBriefly as __failBriefly, ran as __ran, isPromise as __isPromise, noValue as __noValue, isViolation as __isViolation, expectSettled as __expectSettled, decreases as __decreases, failInLoopBriefly as __failInLoopBriefly, eachYield as __eachYield, eachAsyncYield as __eachAsyncYield, failAtBriefly as __failAtBriefly, refuse as __refuse, asRefusal as __asRefusal, isHidden as __isHidden, isDisposal as __isDisposal, defineClassBriefly as __defineClassBriefly } from "contract.macro/runtime";
var __busy, __busy2;
export function half(n) {
  if (!globalThis.isOff) __ran();
  const __checking = !globalThis.isOff && !__busy;
  if (!globalThis.isOff && __checking) {
    __busy = true;
    try {
      try {
        let __isInteger;
        if (!((__isInteger = Number.isInteger(n)) && n >= 0) || __isInteger !== true && __isPromise(__isInteger)) __failBriefly("pre observe when | half | source.js:4:25 | Number.isInteger(n) && n >= 0", void 0, { calls: [__isInteger] });
      } catch (__thrown2) {
        __failBriefly("pre observe when | half | source.js:4:25 | Number.isInteger(n) && n >= 0", void 0, { thrown: __thrown2 });
      }
    } catch (__error) {
      __busy = false;
      throw __error;
    }
    __busy = false;
  }
  let __old;
  if (!globalThis.isOff && __checking) {
    try {
      __old = n;
    } catch (__thrown3) {
      __old = __noValue;
      __failBriefly("post observe when | half | source.js:4:101 | old(n)", void 0, { thrown: __thrown3 });
    }
  }
  let __result;
  try {
    if (n === 4) throw new Error('four');
    if (!globalThis.isOff) {
      __ran();
      try {
        if (!(n !== 6)) __failBriefly("assert observe when | half | source.js:6:10 | n !== 6", void 0, { message: 'six' });
      } catch (__thrown) {
        __failBriefly("assert observe when | half | source.js:6:10 | n !== 6", void 0, { thrown: __thrown });
      }
    }
    __result = Math.floor(n / 2);
  } catch (__error) {
    if (!globalThis.isOff && !__isViolation(__error)) {
      if (!globalThis.isOff && __checking) {
        try {
          if (!false) __failBriefly("onThrow observe when | half | source.js:4:71 | false", void 0, { cause: __error });
        } catch (__thrown4) {
          __failBriefly("onThrow observe when | half | source.js:4:71 | false", void 0, { thrown: __thrown4, cause: __error });
        }
      }
    }
    throw __error;
  }
  if (!globalThis.isOff && __checking) {
    if (typeof __result === "object") __expectSettled(__result, "post observe when |  | source.js:4:91 | ");
    if (__old !== __noValue) {
      try {
        if (!(__result * 2 === __old)) __failBriefly("post observe when | half | source.js:4:91 | r * 2 === old(n)");
      } catch (__thrown5) {
        __failBriefly("post observe when | half | source.js:4:91 | r * 2 === old(n)", void 0, { thrown: __thrown5 });
      }
    }
  }
  return __result;
}
export function countDown(steps) {
  if (!globalThis.isOff) __ran();
  const __checking = !globalThis.isOff;
  let __iteration = 0,
    __last;
  for (const step of steps) {
    if (!globalThis.isOff) __iteration++;
    if (!globalThis.isOff && __checking) {
      try {
        const __variant = step;
        if (!(Number.isInteger(__variant) && __variant >= 0 && (__last === void 0 || __variant < __last)) && !__decreases(__last, __variant)) __failInLoopBriefly(__iteration, "loop.variant observe when | countDown | source.js:11:60 | step");
        __last = __variant;
      } catch (__thrown) {
        __failInLoopBriefly(__iteration, "loop.variant observe when | countDown | source.js:11:60 | step", void 0, { thrown: __thrown });
      }
    }
  }
}
export function* positives(items) {
  if (!globalThis.isOff) __ran();
  const __onYield = __yielded => {
    if (!globalThis.isOff) {
      try {
        if (!(__yielded > 0)) __failBriefly("onYield observe when | positives | source.js:15:33 | item > 0");
      } catch (__thrown) {
        __failBriefly("onYield observe when | positives | source.js:15:33 | item > 0", void 0, { thrown: __thrown });
      }
    }
    return __yielded;
  };
  yield* (!globalThis.isOff ? __eachYield : value => value)(items, __onYield);
}
export async function* positivesLater(items) {
  if (!globalThis.isOff) __ran();
  const __onYield = __yielded => {
    if (!globalThis.isOff) {
      try {
        if (!(__yielded > 0)) __failBriefly("onYield observe when | positivesLater | source.js:20:33 | item > 0");
      } catch (__thrown) {
        __failBriefly("onYield observe when | positivesLater | source.js:20:33 | item > 0", void 0, { thrown: __thrown });
      }
    }
    return __yielded;
  };
  yield* (!globalThis.isOff ? __eachAsyncYield : value => value)(items, __onYield, false);
}
export const Named = {
  get methods() {
    if (!globalThis.isOff) return [{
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
          if (!(__result !== '')) __failAtBriefly(__at, "post observe when | Named.name | source.js:26:32 | name !== ''");
        } catch (__thrown) {
          __failAtBriefly(__at, "post observe when | Named.name | source.js:26:32 | name !== ''", void 0, { thrown: __thrown });
        }
      }
    }];
  }
};
export const marked = (Parent, key = 'add') => {
  let __Tank, __mark, __key;
  return class Tank extends Parent {
    static {
      __mark = () => !globalThis.isOff ? __defineClassBriefly(this, {
        name: "Tank",
        doubleCheck: (__self, __at) => {
          if (__Tank.busy) return;
          __Tank.busy = true;
          try {
            __Tank.bases(__self, __at);
            try {
              if (!(__self.level <= 10)) __failAtBriefly(__at, "doubleCheck class observe when | Tank | source.js:34:53 | self.level <= 10");
            } catch (__thrown) {
              __failAtBriefly(__at, "doubleCheck class observe when | Tank | source.js:34:53 | self.level <= 10", void 0, { thrown: __thrown });
            }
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
                try {
                  amounts.forEach(n => {
                    if (!(n > 0)) throw __refuse("pre observe nested when | Tank.[key] | source.js:42:41 | n > 0");
                  });
                } catch (__thrown) {
                  return __refuse("pre observe when | Tank.[key] | source.js:41:15 | {\n          amounts.forEach((n) => assert(n > 0));\n        }", void 0, { thrown: __thrown });
                }
              } finally {
                __busy2 = false;
              }
            } catch (__thrown2) {
              return __asRefusal(__thrown2);
            }
          },
          old(__self, __bound, __at) {
            const { __up, __skip } = __bound;
            this.base.old(__self, __up, __at);
            if (__skip) return;
            let __old;
            try {
              __old = __self.level;
            } catch (__thrown3) {
              __old = __noValue;
              __failAtBriefly(__at, "post observe when | Tank.[key] | source.js:44:35 | old(this.level)", void 0, { thrown: __thrown3 });
            }
            __bound.__old = __old;
          },
          post(__self, { __up, __skip, amounts, __old }, __at, __result) {
            this.base.post(__self, __up, __at, __result);
            if (__skip) return;
            if (__old !== __noValue) {
              try {
                if (!(__self.level >= __old)) __failAtBriefly(__at, "post observe when | Tank.[key] | source.js:44:21 | this.level >= old(this.level)");
              } catch (__thrown4) {
                __failAtBriefly(__at, "post observe when | Tank.[key] | source.js:44:21 | this.level >= old(this.level)", void 0, { thrown: __thrown4 });
              }
            }
          }
        }],
        functionFields: ["level"]
      }) : void 0;
      if (!globalThis.isOff) __Tank = __mark();
    }
    constructor() {
      const __new = !globalThis.isOff ? (__Tank ??= __mark?.())?.construct(arguments) : void 0;
      try {
        if (!globalThis.isOff) __new?.beforeSuper();
        super(...arguments);
        if (!globalThis.isOff) __new?.afterSuper(this);
      } finally {
        __new?.end();
      }
      if (!globalThis.isOff) (!globalThis.isOff ? (__Tank ??= __mark?.())?.checkForNew(this, this.constructor) : void 0)?.(this, "exit Tank.constructor");
    }
    level = (!globalThis.isOff ? (__Tank ??= __mark?.())?.building(this) : void 0, this.start());
    start() {
      const __base = !globalThis.isOff ? (__Tank ??= __mark?.())?.inherited(0) : void 0,
        __bound = !globalThis.isOff ? __base?.bind(this, arguments) : void 0;
      if (!globalThis.isOff) {
        if (__base?.base) __ran();
      }
      let __pending;
      const __refusal = !globalThis.isOff ? __base?.pre(this, __bound, "entry Tank.start") : void 0;
      if (!globalThis.isOff) {
        if (__refusal && (__pending = __base.refused(__refusal, "entry Tank.start", __bound))) return __pending;
      }
      const __check = !globalThis.isOff && !__Tank?.busy && (!globalThis.isOff ? (__Tank ??= __mark?.())?.checkFor(this, this?.constructor) : void 0);
      if (!globalThis.isOff) {
        if (__check) __ran();
        if (__check) __check(this, "entry Tank.start");
      }
      if (!globalThis.isOff) __base?.enter(this, __bound, "entry Tank.start");
      let __result;
      try {
        __result = 0;
      } catch (__error) {
        if (!globalThis.isOff && !__isViolation(__error)) {
          if (!globalThis.isOff) __Tank?.threw(this, "start", __error);
          if (!globalThis.isOff) __base?.leaveByThrow(this, __bound, __error);
        }
        throw __error;
      }
      if (!globalThis.isOff) {
        if (__check) __check(this, "exit Tank.start");
      }
      if (!globalThis.isOff) __result = __base?.leave(this, __bound, "exit Tank.start", __result) ?? __result;
      return __result;
    }
    [__key = key](amounts) {
      const __base = !globalThis.isOff ? (__Tank ??= __mark?.())?.inherited(1) : void 0,
        __bound = !globalThis.isOff ? __base?.bind(this, arguments) : void 0;
      if (!globalThis.isOff) {
        if (__base?.base) __ran();
      }
      if (!globalThis.isOff) __ran();
      const __checking = !globalThis.isOff && !__busy2;
      const __refusal = !globalThis.isOff ? __base?.pre(this, __bound, "entry Tank.[key]") : void 0;
      if (!__base || __refusal !== void 0) {
        if (!globalThis.isOff && __checking) {
          __busy2 = true;
          try {
            try {
              amounts.forEach(n => {
                if (!(n > 0)) __failBriefly("pre observe nested when | Tank.[key] | source.js:42:41 | n > 0");
              });
            } catch (__thrown) {
              __failBriefly("pre observe when | Tank.[key] | source.js:41:15 | {\n          amounts.forEach((n) => assert(n > 0));\n        }", void 0, { thrown: __thrown });
            }
          } catch (__error) {
            __busy2 = false;
            throw __error;
          }
          __busy2 = false;
        }
      }
      const __check = !globalThis.isOff && !__Tank?.busy && !__isHidden(__key) && (!globalThis.isOff ? (__Tank ??= __mark?.())?.checkFor(this, this?.constructor) : void 0);
      if (!globalThis.isOff) {
        if (__check) __ran();
        if (__check) __check(this, "entry Tank.[key]");
      }
      if (!globalThis.isOff) __base?.enter(this, __bound, "entry Tank.[key]");
      let __old;
      if (!globalThis.isOff && __checking) {
        try {
          __old = this.level;
        } catch (__thrown2) {
          __old = __noValue;
          __failBriefly("post observe when | Tank.[key] | source.js:44:35 | old(this.level)", void 0, { thrown: __thrown2 });
        }
      }
      let __result;
      try {
        for (const amount of amounts) this.level += amount;
      } catch (__error) {
        if (!globalThis.isOff && !__isViolation(__error)) {
          if (!globalThis.isOff) {
            if (!__isDisposal(__key)) {
              if (__check) __Tank?.threw(this, "[key]", __error);
            }
          }
          if (!globalThis.isOff) __base?.leaveByThrow(this, __bound, __error);
        }
        throw __error;
      }
      if (!globalThis.isOff) {
        if (!__isDisposal(__key)) {
          if (__check) __check(this, "exit Tank.[key]");
        }
      }
      if (!globalThis.isOff) __result = __base?.leave(this, __bound, "exit Tank.[key]", __result) ?? __result;
      if (!globalThis.isOff && __checking) {
        if (__old !== __noValue) {
          try {
            if (!(this.level >= __old)) __failBriefly("post observe when | Tank.[key] | source.js:44:21 | this.level >= old(this.level)");
          } catch (__thrown3) {
            __failBriefly("post observe when | Tank.[key] | source.js:44:21 | this.level >= old(this.level)", void 0, { thrown: __thrown3 });
          }
        }
      }
      return __result;
    }
  };
};
