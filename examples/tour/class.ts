// A class states once what is always true of its objects. That
// is checked after `new` and around every public method.
import { contract } from 'contract.macro';

class Counter {
  #count = 0;
  max = 2;

  static {
    contract.class(this, {
      doubleCheck: (self) => self.#count <= self.max,
    });
  }

  // The bug: nothing stops it at max.
  increment(): number {
    return ++this.#count;
  }
}

const counter = new Counter();
for (let click = 0; click < 3; click++) {
  console.log('count:', counter.increment());
}
