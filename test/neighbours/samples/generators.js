import { contract } from 'contract.macro';

function* chain(log, state, first, rest) {
  contract({
    pre: () => rest.length > 0,
    doubleCheck: () => state.isOpen,
    onYield: (item) => item > 0,
    post: (count) => count < 4,
  });
  try {
    log.push(yield first);
    yield* rest;
  } catch (error) {
    log.push(`caught ${error}`);
  } finally {
    log.push('finally');
  }
  return rest.length + 1;
}

async function* stream(items) {
  contract({ onYield: (item) => item > 0, post: (last) => last === 'end' });
  for await (const item of items) yield Promise.resolve(item);
  yield* items;
  return Promise.resolve(items.length ? 'end' : 'empty');
}

async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

export default async function ({ is, violated }) {
  const log = [];
  const state = { isOpen: true };
  const started = () => {
    const generator = chain(log, state, 1, [2]);
    generator.next();
    return generator;
  };
  is.deepEqual([...chain(log, state, 1, [2, 3])], [1, 2, 3]);
  is.deepEqual(started().throw('up'), { done: true, value: 2 });
  is.deepEqual(started().return(9), { done: true, value: 9 });
  is.deepEqual(log.splice(0), [undefined, 'finally', 'caught up', 'finally', 'finally']);

  await violated('onYield', () => [...chain(log, state, 1, [0])]);
  is.deepEqual(log, [undefined, 'finally']);
  await violated('pre', () => chain(log, state, 1, []).next());
  await violated('post', () => [...chain(log, state, 1, [2, 3, 4])]);
  const suspended = started();
  state.isOpen = false;
  await violated('doubleCheck', () => suspended.return());

  is.deepEqual(await collect(stream([1, 2])), [1, 2, 1, 2]);
  await violated('onYield', () => collect(stream([0])));
  await violated('post', () => collect(stream([])));
}
