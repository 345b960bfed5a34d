import { babel } from '../support/babel.js';

/* Puts a contract on every function, loop and class of a file, by inserting text. */

const { types } = babel;

function childrenOf(node) {
  return types.VISITOR_KEYS[node.type].flatMap((key) => node[key] ?? []).filter(Boolean);
}

function declaresVar(node, names) {
  if (types.isFunction(node) || types.isExpression(node)) return false;
  const declared = node.kind === 'var' ? Object.keys(types.getBindingIdentifiers(node)) : [];
  return (
    declared.some((name) => names.includes(name)) ||
    childrenOf(node).some((child) => declaresVar(child, names))
  );
}

/** A `var` that repeats a parameter would be a new variable in `body`. */
function fitsBlockForm(fn) {
  const parameters = fn.params.flatMap((param) => Object.keys(types.getBindingIdentifiers(param)));
  return !fn.generator && fn.kind !== 'constructor' && !declaresVar(fn.body, parameters);
}

/** Every function gets a `pre` and a `post`. The rest varies with its number, as it changes what is emitted. */
function clausesFor(fn, number, readsResult) {
  const clause = (kind) => `${kind}: () => __counted.${kind}${number % 2 ? '()' : 'Read'}`;
  return [
    clause('pre'),
    readsResult && number % 2 ? 'post: (result) => __counted.post(result)' : clause('post'),
    ...(number % 3 === 0 ? [clause('onThrow')] : []),
    ...(number % 5 === 0 ? [clause('doubleCheck')] : []),
    ...(fn.generator ? [clause('onYield')] : []),
  ].join(', ');
}

const LOOP_CLAUSES = [
  'pre: () => __counted.loop()',
  'invariant: () => __counted.invariantRead',
  'variant: () => __counted.falling()',
  'post: () => __counted.loopRead',
];

/** Gives `[start, opening, end, closing]`: the text to put around a part of the node. */
function insertionFor(node, form, placed, readsResult) {
  const { body } = node;
  const isBlock = body?.type === 'BlockStatement';
  if (types.isClass(node) && !node.declare) {
    placed.classes++;
    const mark = 'static { __contract.class(this, { doubleCheck: (self) => __counted.class(self) }); }';
    return [body.start + 1, mark, body.end, ''];
  }
  if (types.isLoop(node)) {
    // The loops take turns through the fifteen combinations of clauses.
    const chosen = (placed.loops++ % 15) + 1;
    const statement = `__contract.loop({ ${LOOP_CLAUSES.filter((_, bit) => chosen & (1 << bit))} });`;
    return isBlock
      ? [body.start + 1, statement, body.end, '']
      : [body.start, `{ ${statement}`, body.end, '}'];
  }
  if (!types.isFunction(node)) return undefined;

  const clauses = clausesFor(node, placed.headers + placed.blocks, readsResult);
  const start = isBlock ? (body.directives.at(-1)?.end ?? body.start + 1) : body.start;
  const end = isBlock ? body.end - 1 : body.end;
  if (form === 'block' && fitsBlockForm(node)) {
    placed.blocks++;
    const opening = `__contract({ ${clauses}, body: ${node.async ? 'async ' : ''}() => `;
    return isBlock ? [start, `return ${opening}{`, end, '} });'] : [start, opening, end, ' })'];
  }
  placed.headers++;
  const header = `__contract({ ${clauses} });`;
  return isBlock ? [start, header, end, ''] : [start, `{ ${header} return `, end, '; }'];
}

/** `form` is `header` or `block`. What was placed is added to the counts in `placed`. */
export function annotate(source, { isTypeScript, form, placed }) {
  const { program } = babel.parseSync(source, {
    babelrc: false,
    configFile: false,
    sourceType: isTypeScript ? 'module' : 'script',
    parserOpts: { plugins: isTypeScript ? ['typescript'] : [], createParenthesizedExpressions: true },
  });
  const macro = isTypeScript
    ? "import { contract as __contract } from 'contract.macro';"
    : "const { contract: __contract } = require('contract.macro');";
  const insertions = [[program.directives.at(-1)?.end ?? 0, macro]];

  (function visit(node) {
    // A function that is declared to return a promise may not read its result in `post`.
    const insertion = insertionFor(node, form, placed, !isTypeScript);
    if (insertion) insertions.push(insertion.slice(0, 2));
    childrenOf(node).forEach(visit);
    if (insertion) insertions.push(insertion.slice(2));
  })(program);

  insertions.sort(([a], [b]) => a - b);
  const pieces = insertions.map(
    ([at, text], index) => source.slice(insertions[index - 1]?.[0] ?? 0, at) + text,
  );
  return pieces.join('') + source.slice(insertions.at(-1)[0]);
}
