// withdraw calls out while the account is half updated, and the
// callback comes back in. The check on entry catches it.
// Turn invariantOnEntry off: 200 is paid out of 100.
import { contract } from 'contract.macro';

class Account {
  #balance = 100;
  #paidOut = 0;

  static {
    contract.class(this, {
      doubleCheck: (self) => self.#balance + self.#paidOut === 100,
    });
  }

  withdraw(amount: number, pay: (amount: number) => void): void {
    contract({ pre: () => amount <= this.#balance });
    this.#paidOut += amount;
    pay(amount); // The bug: this belongs after the next line.
    this.#balance -= amount;
  }
}

const account = new Account();

account.withdraw(100, (amount) => {
  console.log('paid', amount);
  account.withdraw(100, (again) => {
    console.log('paid', again);
  });
});
