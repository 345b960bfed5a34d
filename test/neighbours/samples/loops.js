import { contract, old } from 'contract.macro';

function closures(limit, step) {
  const made = [];
  rows: for (let i = 0; i < limit; i += step) {
    contract.loop({
      pre: () => limit >= 0,
      invariant: () => made.every((read) => read() < i),
      variant: () => limit - i,
      post: () => i !== 7 && made.length >= old(made.length),
    });
    for (const j of [0, 1]) {
      contract.loop({ invariant: () => made.length < 6, post: () => i !== 1 });
      if (i === 1) continue rows;
      if (i === 7) break rows;
      if (j === 0) continue;
      made.push(() => i);
    }
    if (i === 20) return 'early';
  }
  return made.map((read) => read());
}

function digits(n) {
  let count = 0;
  do {
    contract.loop({ variant: () => n, invariant: () => count < 4 });
    count++;
    n = Math.trunc(n / 10);
  } while (n);
  return count;
}

function* keysOf(object) {
  let count = 0;
  for (const key in object) {
    contract.loop({ invariant: () => count < 3 });
    count++;
    yield () => key;
  }
}

async function drain(queue) {
  while (queue.length) {
    contract.loop({ variant: () => queue.length, post: async () => (await queue.length) === 0 });
    if ((await queue.pop()) === 'stop') break;
  }
}

export default async function ({ is, violated }) {
  is.deepEqual([closures(4, 1), closures(0, 1), closures(30, 10)], [[0, 2, 3], [], 'early']);
  await violated('loop.pre', () => closures(-1, 1));
  await violated('loop.invariant', () => closures(3, 0));
  await violated('loop.invariant', () => closures(20, 2));
  await violated('loop.post', () => closures(9, 7));

  is.deepEqual([digits(0), digits(123)], [1, 3]);
  await violated('loop.variant', () => digits(-1));
  await violated('loop.invariant', () => digits(1234));

  is.equal([...keysOf({ a: 1, b: 2 })].map((read) => read()).join(), 'a,b');
  await violated('loop.invariant', () => [...keysOf({ a: 1, b: 2, c: 3 })]);

  await drain([1, 2]);
  await violated('loop.post', () => drain([1, 'stop']));
}
