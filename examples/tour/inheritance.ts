// An override inherits its base's contract. It may accept more
// (one pre is enough), but must keep every promise (post).
import { contract } from 'contract.macro';

class Shipping {
  static {
    contract.class(this);
  }

  price(kilos: number): number {
    contract({
      pre: () => kilos > 0 && kilos <= 30,
      post: (euros: number) => euros > 0,
    });
    return 5 + kilos;
  }
}

class Freight extends Shipping {
  static {
    contract.class(this);
  }

  override price(kilos: number): number {
    contract({ pre: () => kilos > 30 });
    return kilos / 2 - 10; // The bug: light parcels earn money.
  }
}

const shipping: Shipping = new Freight();

console.log('200 kg costs', shipping.price(200));
console.log('4 kg costs', shipping.price(4));
