import { assert, contract, old } from 'contract.macro';
import twice from './twice.macro.cjs';

const untouched = () => twice(4);

const scale = (n) =>
  contract({
    pre: () => twice(n) < 100,
    body: () => twice(n),
    post: (result) => result !== twice(old(n) - 1) + 2 || n !== 7,
  });

function* doubled(items) {
  contract({ onYield: (item) => item < twice(5), doubleCheck: () => items.length < twice(2) });
  for (let i = 0; i < twice(items.length); i += twice(1)) {
    contract.loop({ invariant: () => items[i / 2] !== twice(0), variant: () => twice(items.length) - i });
    yield twice(items[i / 2]);
  }
}

const inMacro = (n) => twice(contract({ pre: () => n > 0, body: () => n }));

class Meter {
  reading = twice(1);
  static {
    contract.class(this, { doubleCheck: (self) => self.reading <= twice(5) });
  }
  add(n) {
    contract({ pre: () => twice(n) !== 2 });
    assert(twice(n) !== 4, `not ${twice(n)}`);
    return (this.reading += twice(n));
  }
}

export default async function ({ is, violated }) {
  is.deepEqual(
    [untouched(), scale(2), [...doubled([1, 2])], inMacro(2), new Meter().add(3)],
    [8, 4, [2, 4], 4, 8],
  );
  is.equal((await violated('pre', () => scale(50))).condition, 'twice(n) < 100');
  await violated('post', () => scale(7));
  await violated('onYield', () => [...doubled([5])]);
  await violated('doubleCheck', () => [...doubled([1, 1, 1, 1])]);
  await violated('loop.invariant', () => [...doubled([1, 0])]);
  await violated('pre', () => inMacro(0));
  await violated('pre', () => new Meter().add(1));
  is.match((await violated('assert', () => new Meter().add(2))).message, /not 4/);
  await violated('doubleCheck', () => new Meter().add(5));
}
