import { contract, old } from 'contract.macro';

const Payable = contract.interface({
  pay(amount) {
    contract({ pre: () => amount > 0 });
  },
});

class Account {
  #balance = 0;
  static opened = 0;
  static {
    contract.class(this, {
      doubleCheck: (self) => self.#balance >= 0 && self.limit() > 0,
      implements: [Payable],
    });
  }
  constructor(opening) {
    contract({ pre: () => Number.isInteger(opening), post: () => this.#balance !== 13 });
    this.#balance = -1;
    this.balance = opening;
    Account.opened++;
  }
  get balance() {
    return this.#balance;
  }
  set balance(value) {
    this.#balance = value;
  }
  limit() {
    return 10;
  }
  pay(amount) {
    contract({ post: () => this.#balance === old(this.#balance) - amount });
    this.#balance -= amount;
  }
  empty = () => (this.#balance = -1);
  async payLater(amount) {
    this.#balance -= await amount;
  }
  *payEach(amounts) {
    for (const amount of amounts) yield (this.#balance -= amount);
  }
}

const withFee = (Base) =>
  class extends Base {
    #limit = 20;
    static {
      contract.class(this, { doubleCheck: (self) => self.balance <= self.#limit });
    }
    limit() {
      return this.#limit;
    }
    pay(sum) {
      contract({ pre: () => sum === 0, post: () => super.limit() === 10 });
      super.pay(sum > 5 ? sum + 1 : sum || 1);
    }
  };

class Failure extends Error {
  static {
    contract.class(this, { doubleCheck: (self) => self.code > 0 });
  }
  constructor(code) {
    if (code > 499) super('server');
    else super('client');
    this.code = code;
  }
}

export default async function ({ is, violated }) {
  const account = new Account(5);
  account.pay(2);
  await account.payLater(1);
  is.deepEqual(
    [...account.payEach([1]), Account.opened, Account.length, Object.keys(account)],
    [1, 1, 1, ['empty']],
  );
  await violated('pre', () => new Account(0.5));
  await violated('post', () => new Account(13));
  await violated('doubleCheck', () => new Account(-1));
  await violated('pre', () => account.pay(0));
  is.equal((await violated('doubleCheck', () => account.pay(9))).functionName, 'Account.pay');
  is.equal((await violated('doubleCheck', () => account.balance)).phase, 'entry');
  await violated('doubleCheck', () => new Account(1).empty());
  await violated('doubleCheck', () => new Account(1).payLater(2));
  await violated('doubleCheck', () => [...new Account(1).payEach([2])]);

  const Charged = withFee(Account);
  new Charged(10).pay(1);
  is.equal((await violated('pre', () => new Charged(10).pay(-1))).condition, 'sum === 0');
  await violated('post', () => new Charged(10).pay(6));
  await violated('doubleCheck', () => new Charged(21));
  is.equal(new Account(21).balance, 21);

  is.deepEqual([new Failure(500).message, new Failure(404) instanceof Failure], ['server', true]);
  await violated('doubleCheck', () => new Failure(0));
}
