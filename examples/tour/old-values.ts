// old(x) is the value that x had on entry, so a postcondition
// can say how things changed.
import { contract, old } from 'contract.macro';

function remove(cart: string[], item: string): void {
  contract({
    pre: () => cart.includes(item),
    post: () => cart.length === old(cart.length) - 1,
  });
  // The bug: without a count, splice removes the rest as well.
  cart.splice(cart.indexOf(item));
}

const cart = ['tea', 'milk', 'bread', 'jam'];

remove(cart, 'jam'); // the last item: right by luck
console.log('in the cart:', cart.join(', '));

remove(cart, 'milk');
