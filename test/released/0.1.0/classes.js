import { contract, old } from 'contract.macro';

/** Its conditions only read fields, which that release compiled with no guard. */
export class Gauge {
  level = 0;
  static {
    contract.class(this, { doubleCheck: (self) => self.level >= 0 });
  }
  constructor(early) {
    this.level = -1;
    early?.(this);
    this.level = 0;
  }
  add(n) {
    contract({ pre: () => n !== 0, post: () => this.level === old(this.level) + n });
    this.level += n;
  }
  read() {
    return this.level;
  }
}

export const capped = (Parent) =>
  class Capped extends Parent {
    cap = this.read() + 10;
    static {
      contract.class(this, { doubleCheck: (self) => self.read() <= self.cap });
    }
    add(n) {
      this.level += n === 5 ? 4 : n;
    }
  };
