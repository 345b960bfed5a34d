import { createElement, useState } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { assert, contract } from 'contract.macro';

function useCount(start) {
  contract({ pre: () => start >= 0, post: ([count]) => count < 100 });
  const [count, setCount] = useState(start);
  return [count, () => setCount(count + 1)];
}

function Counter({ start, label }) {
  contract({ pre: () => label.length > 0, post: (element) => element.type === (<button />).type });
  const [count, increment] = useCount(start);
  assert(count !== 13);
  return (
    <button onClick={increment}>
      {label}: {count}
    </button>
  );
}

const Price = ({ cents }) =>
  contract({
    pre: () => Number.isInteger(cents),
    body: () => <b>{cents / 100}</b>,
    post: (made) => made.props.children < 9,
  });

function List({ items }) {
  const rows = [];
  for (const item of items) {
    contract.loop({ invariant: () => rows.length < 3 });
    rows.push(<li key={item}>{contract({ pre: () => item !== '', body: () => item.toUpperCase() })}</li>);
  }
  return <ul>{rows}</ul>;
}

function Tagged({ name }) {
  return (
    contract({ body: () => (name === 'price' ? Price : List), post: (Tag) => (<Tag />).type === Price }) && (
      <i />
    )
  );
}

export default async function ({ is, violated }) {
  const render = (component, props) => renderToStaticMarkup(createElement(component, props));
  is.equal(render(Counter, { start: 1, label: 'n' }), '<button>n: 1</button>');
  await violated('pre', () => render(Counter, { start: 1, label: '' }));
  await violated('pre', () => render(Counter, { start: -1, label: 'n' }));
  await violated('post', () => render(Counter, { start: 100, label: 'n' }));
  await violated('assert', () => render(Counter, { start: 13, label: 'n' }));

  is.equal(render(Price, { cents: 150 }), '<b>1.5</b>');
  is.deepEqual((await violated('pre', () => render(Price, { cents: 0.5 }))).values.cents, 0.5);
  await violated('post', () => render(Price, { cents: 900 }));

  is.equal(render(List, { items: ['a', 'b'] }), '<ul><li>A</li><li>B</li></ul>');
  await violated('pre', () => render(List, { items: [''] }));
  await violated('loop.invariant', () => render(List, { items: ['a', 'b', 'c'] }));

  is.equal(render(Tagged, { name: 'price' }), '<i></i>');
  await violated('post', () => render(Tagged, { name: 'list' }));
}
