// The first stage: from the mentions of the macro to the model. It changes no AST.
import type * as t from '@babel/types';
import type { Diagnostics } from '../diagnostics.ts';
import type { Flag, Model, Use } from '../model.ts';
import { stringOf, unwrap } from '../syntax/nodes.ts';
import type { Source } from '../syntax/source.ts';
import type { Tree } from '../syntax/tree.ts';
import { readBatch } from './batch.ts';
import { traceOfCompiler } from './compiled.ts';
import { readClassContract, readFunctionContract, readInterface, readLoopContract } from './contracts.ts';
import { findMacros, type Mention } from './imports.ts';
import { enclosingName, nameOf, nearestName } from './names.ts';
import { placeBlock } from './position.ts';
import { expectsPromise } from './annotations.ts';

export function read(tree: Tree, source: Source, errors: Diagnostics): Model {
  const { imports, mentions } = findMacros(tree, errors);
  const model: Model = {
    tree,
    source,
    imports,
    uses: new Map(),
    clauses: new Map(),
    bodies: new Map(),
    functions: new Map(),
    loops: new Map(),
    classes: new Map(),
  };

  for (const mention of isAsWritten(model, mentions, errors) ? mentions : []) {
    const use = readUse(model, mention, errors);
    if (use) model.uses.set('call' in use ? use.call : mention.node, use);
  }
  // These depend on which functions are clauses and bodies, which is known only now.
  for (const use of model.uses.values()) {
    if (use.type === 'function') {
      use.name = enclosingName(model, use.call);
      if (use.body) placeBlock(model, use);
      use.seesPromise ||= !use.async && use.clauses.some(expectsPromise);
    } else if (use.type === 'loop') use.name = nearestName(model, use.call);
    else if (use.type === 'class') use.name = nameOf(model, use.node);
    else if (use.type === 'interface') use.name = nameOf(model, use.call);
  }
  return model;
}

/** What another compiler has rewritten cannot be trusted, and its other errors would only mislead. */
function isAsWritten({ tree, imports }: Model, mentions: Mention[], errors: Diagnostics): boolean {
  const moved = isReactCompiled(tree) && mentions.find(({ node }) => typeof node.start !== 'number');
  const trace = traceOfCompiler(tree, imports, mentions);
  if (moved) errors.add(moved.node, 'after-react-compiler');
  else if (trace) errors.add(trace, 'after-compiler');
  return !moved && !trace;
}

/** React Compiler moves clauses out of their contract, and may cache a check away. */
function isReactCompiled({ program }: Tree): boolean {
  return program.body.some(
    (node) =>
      node.type === 'ImportDeclaration' && !node.loc && /^react.compiler-runtime$/.test(node.source.value),
  );
}

function readUse(model: Model, { macro, node }: Mention, errors: Diagnostics): Use | undefined {
  if (macro === '__result') return { type: 'result' };
  const callee = model.tree.wrapped(node);
  const call = model.tree.parentOf(callee)!;
  if (call.type !== 'CallExpression' || call.callee !== callee)
    return errors.add(node, 'macro-as-value', macro);
  const args = call.arguments as t.Expression[];
  const takes = (most: number): boolean =>
    args.length > 0 && args.length <= most && !call.arguments.some((arg) => arg.type === 'SpreadElement');

  switch (macro) {
    case 'contract':
      return readFunctionContract(model, call, errors);
    case 'contract.loop':
      return readLoopContract(model, call, errors);
    case 'contract.class':
      return readClassContract(model, call, errors);
    case 'contract.interface':
      return readInterface(call, errors);
    case 'contract.batch':
      return readBatch(call, errors);
    case 'contract.debug':
      return readFlag('debug', call, errors);
    case 'contract.version':
      return readFlag('version', call, errors);
    case 'assert':
      if (takes(2)) return { type: 'assert', call, condition: args[0]!, message: args[1] };
      return errors.add(call, 'wrong-arguments', macro, 'assert(condition, message)');
    case 'unchanged':
      if (takes(Infinity)) return { type: 'unchanged', call, arguments: args };
      return errors.add(call, 'wrong-arguments', macro, 'unchanged(a, b)');
    default:
      if (takes(1)) return { type: macro, call, argument: args[0]! };
      return errors.add(call, 'wrong-arguments', macro, `${macro}(expression)`);
  }
}

function readFlag(type: Flag['type'], call: t.CallExpression, errors: Diagnostics): Flag | undefined {
  const [first, ...rest] = call.arguments.map(unwrap);
  if (rest.length || (!first && type === 'version'))
    return errors.add(call, 'wrong-arguments', `contract.${type}`, `contract.${type}('tag')`);
  if (!first) return { type, call, argument: 1 };
  const isLevel = type === 'debug' && first.type === 'NumericLiteral' && Number.isInteger(first.value);
  const argument = isLevel ? first.value : stringOf(first);
  if (argument !== undefined) return { type, call, argument };
  return errors.add(
    first,
    'not-a-literal',
    `The argument of \`contract.${type}\``,
    type === 'debug' ? 'a whole number or a string' : 'a string',
  );
}
