import { beforeAll, expect, test } from 'vitest';
import { entriesOf } from './command.js';

const variable = (name, scope) => ({ type: 'variable', name, scope });
const literal = (value) => ({ type: 'literal', value });
const property = (object, name, optional = false) => ({ type: 'property', object, name, optional });
const [x, y, result] = [variable('x', 'parameter'), variable('y', 'parameter'), { type: 'result' }];

const CASES = [
  ['r', result],
  ['__result', result],
  ['limit', variable('limit', 'outer')],
  ['enclosing', variable('enclosing', 'outer')],
  ['undefined', variable('undefined', 'global')],
  ['(x as number)! satisfies number', x],
  ['-0x10', { type: 'unary', operator: '-', operand: literal(16) }],
  ['0x1_0n', { type: 'bigint', digits: '16' }],
  ['x == null', { type: 'binary', operator: '==', left: x, right: literal(null) }],
  ['`a\\n`', literal('a\n')],
  ['`${x} of ${y}`', { type: 'template', parts: [x, literal(' of '), y] }],
  [
    'x && (y && r) && (x || y)',
    {
      type: 'logical',
      operator: '&&',
      operands: [x, y, result, { type: 'logical', operator: '||', operands: [x, y] }],
    },
  ],
  ['x?.a.b', property(property(x, 'a', true), 'b')],
  ['x?.a!.b', property(property(x, 'a', true), 'b')],
  ['x?.[y]', { type: 'index', object: x, index: y, optional: true }],
  ['x?.(...y)', { type: 'call', callee: x, arguments: [{ type: 'spread', operand: y }], optional: true }],
  ['old(x.a)', { type: 'old', operand: property(x, 'a') }],
  [
    'x((r) => r)',
    {
      type: 'call',
      callee: x,
      arguments: [{ type: 'lambda', parameters: ['r'], body: variable('r', 'local') }],
      optional: false,
    },
  ],
  ['contract.debug()', { type: 'debug', value: 1 }],
  ...['1e999', '(x?.a).b', '[, x]', 'x`a`'].map((text) => [text, { type: 'other', text }]),
];

let clauses;

beforeAll(async () => {
  const post = [
    ...CASES.map(([text]) => `(r) => ${text}`),
    '({ a }) => a',
    '(r) => { r = r.next; return r; }',
    '(r = 1) => r',
  ];
  [{ clauses }] = await entriesOf(
    `let limit; (enclosing) => function (x, y) { contract({ post: [${post}] }); }`,
  );
});

test.each(CASES.map((item, index) => [...item, index]))('%s', (_, tree, index) => {
  expect(clauses[index].conditions[0].tree).toEqual(tree);
});

test('a name that may not be the result itself is a local variable', () => {
  expect(
    clauses.slice(CASES.length).map(({ parameter, conditions }) => [parameter, conditions[0].tree]),
  ).toEqual([
    ['{ a }', variable('a', 'local')],
    ['r', variable('r', 'local')],
    ['r = 1', variable('r', 'local')],
  ]);
});
