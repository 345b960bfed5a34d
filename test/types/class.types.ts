import { contract } from 'contract.macro';
import { expectTypeOf } from 'expect-type';

// With noUnusedLocals on, members that only the contract reads must count as used.
export class Counter {
  #count = 0;
  private readonly max = 3;
  protected readonly min = 0;
  static {
    contract.class(this, {
      doubleCheck: [
        (self) => self.min <= self.#count && self.#count <= self.max,
        (self) => {
          expectTypeOf(self).toEqualTypeOf<Counter>();
        },
      ],
      invariantOnEntry: false,
      mode: 'enforce',
    });
  }
}

export class Singleton {
  static {
    contract.class(this, { doubleCheck: (self) => self.id > 0 });
    // @ts-expect-error `self` is typed despite the private constructor
    contract.class(this, { doubleCheck: (self) => self.idd > 0 });
  }
  private constructor(private id: number) {}
}

export abstract class Shape {
  static {
    contract.class(this, { doubleCheck: (self) => self.area() >= 0 });
    // @ts-expect-error the call is missing
    contract.class(this, { doubleCheck: (self) => self.area });
  }
  abstract area(): number;
}

export class Square extends Shape {
  static {
    contract.class(this);
  }
  area() {
    return 1;
  }
}

export class Stack<T> {
  #items: T[] = [];
  static {
    contract.class(this, { doubleCheck: (self) => self.#items.length < 9 });
    // @ts-expect-error `self` is typed despite the type parameter
    contract.class(this, { doubleCheck: (self) => self.#items.size < 9 });
  }
}

export const Anonymous = class {
  open = true;
  static {
    contract.class(this, { doubleCheck: (self) => self.open });
    // @ts-expect-error `self` is typed though the class has no name
    contract.class(this, { doubleCheck: (self) => self.closed });
  }
};

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- TypeScript demands it of a mixin
export function Tagged<Base extends new (...args: any[]) => { id: number }>(base: Base) {
  return class extends base {
    tag = 'new';
    static {
      contract.class(this, { doubleCheck: (self) => self.tag !== '' && self.id > 0 });
      // @ts-expect-error `self` is typed in a mixin
      contract.class(this, { doubleCheck: (self) => self.tagg !== '' });
    }
  };
}

export class Mistaken {
  static {
    // @ts-expect-error the key is `doubleCheck`
    contract.class(this, { invariant: () => true });
    // @ts-expect-error it runs around synchronous methods too
    contract.class(this, { doubleCheck: async () => true });
    // @ts-expect-error the class is missing
    contract.class({ doubleCheck: () => true });
  }
}
