import { assert, contract, old } from 'contract.macro';

function total(first, { step = 1 } = {}, ...rest) {
  contract({
    pre: [() => first >= 0, () => rest.every((item) => item > 0), () => arguments.length < 5],
    post: (sum) => sum >= old(first) && this?.limit !== sum,
  });
  if (!rest.length) return first;
  try {
    return add(...rest);
  } finally {
    first = first + 0 * step;
  }
  function add(...items) {
    return items.reduce((sum, item) => sum + item, first);
  }
}

const halve = (n) =>
  contract({
    pre() {
      for (const divisor of [2]) assert(n % divisor === 0, `${n} is odd`);
    },
    body: () => n / 2,
    post: (half) => half !== 21,
  });

const makeAnonymous = () => contract({ body: () => () => 1, post: (made) => made() === 1 });

function parse(text, fallback = contract({ body: () => text.length, post: (length) => length > 0 })) {
  contract({ onThrow: ({ name }) => name === 'SyntaxError' });
  if (text === 'range') throw new RangeError();
  return JSON.parse(text) ?? fallback;
}

async function fetchCount(source) {
  contract({ pre: async () => (await source()) !== 'closed', post: (count) => count >= 0 });
  const count = await contract({ body: async () => await source(), post: (value) => value !== 13 });
  return Promise.resolve(count);
}

export default async function ({ is, violated }) {
  is.deepEqual([total(1), total(1, {}, 2, 3), total.length, total.name], [1, 6, 1, 'total']);
  is.deepEqual((await violated('pre', () => total(-1))).values, { first: -1 });
  await violated('pre', () => total(1, {}, 0));
  await violated('pre', () => total(1, {}, 1, 1, 1));
  await violated('post', () => total.call({ limit: 3 }, 1, {}, 2));

  is.deepEqual([halve(4), halve.name, makeAnonymous().name], [2, 'halve', '']);
  is.match((await violated('pre', () => halve(3))).message, /3 is odd/);
  is.equal((await violated('post', () => halve(42))).condition, 'half !== 21');

  is.equal(parse('null'), 4);
  is.throws(() => parse('{'), SyntaxError);
  await violated('onThrow', () => parse('range'));
  await violated('post', () => parse(''));

  is.equal(await fetchCount(async () => 2), 2);
  await violated('pre', () => fetchCount(async () => 'closed'));
  await violated('post', () => fetchCount(async () => -1));
  await violated('post', () => fetchCount(async () => 13));
}
