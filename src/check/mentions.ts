import type * as t from '@babel/types';
import type { Diagnostics } from '../diagnostics.ts';
import {
  isInheritable,
  isPartOfContract,
  realRunnerOf,
  thisOwnerOf,
  type Clause,
  type Contract,
  type FunctionContract,
  type Model,
} from '../model.ts';
import { isConstructor, isForEach, isFunction, variablesOf } from '../syntax/nodes.ts';
import type { Binding } from '../syntax/scopes.ts';
import { isTakenOnEntry, snapshotAround } from './snapshots.ts';

/** Clauses run at other places than where they are written, so some of the names in sight are not for them. */
export function checkMentions(model: Model, errors: Diagnostics): void {
  const { tree } = model;
  for (const clause of model.clauses.values()) checkClause(model, clause, errors);
  for (const contract of model.classes.values()) {
    for (const variable of contract.implements ? tree.freeVariables(contract.implements) : []) {
      const binding = tree.bindingOf(variable);
      const hidden = binding && whyHidden(model, contract, binding);
      if (hidden) errors.add(variable, 'hidden-variable', binding.name, ...hidden);
    }
  }
  for (const variable of tree.scopes.special) {
    const isKeyword = variable.name === 'await' || variable.name === 'yield';
    const runner =
      isKeyword && isPartOfContract(model, tree.runnerOf(variable))
        ? realRunnerOf(model, variable)
        : undefined;
    if (isFunction(runner) && (variable.name === 'await' ? runner.async : runner.generator)) {
      errors.add(
        variable,
        'hidden-variable',
        variable.name,
        'it is a keyword in the function that this code expands into',
        'Rename the variable.',
      );
    }
  }
  for (const fn of [...model.clauses.keys(), ...model.bodies.keys()]) {
    const recursion = fn.type === 'FunctionExpression' && fn.id && tree.bindingOf(fn.id)!.references[0];
    if (recursion)
      errors.add(
        recursion,
        'hidden-variable',
        recursion.name,
        'this function is expanded in place, so it cannot be called',
        'Declare it outside the contract, and call it from here.',
      );
  }
}

function checkClause(model: Model, clause: Clause, errors: Diagnostics): void {
  const { tree } = model;
  const { contract, fn, kind } = clause;
  for (const { node, isVariable, binding } of tree.namesIn(fn)) {
    const isArguments = !binding && contract.type === 'class' && (node as t.Identifier).name === 'arguments';
    if (!isVariable || isArguments) checkThis(model, clause, node, errors);
    if (!binding || tree.contains(fn, binding.owner)) continue;
    const runsInCycle = kind === 'loop.variant' && !isTakenOnEntry(model, node, clause);
    const hidden = whyHidden(model, contract, binding, runsInCycle);
    if (hidden) errors.add(node, 'hidden-variable', binding.name, ...hidden);
    else if (isAmbiguous(model, clause, node, binding)) errors.add(node, 'ambiguous-parameter', binding.name);
  }
}

function whyHidden(
  model: Model,
  contract: Contract,
  binding: Binding,
  runsInCycle = false,
): [why: string, fix: string] | undefined {
  const { tree } = model;
  if (contract.type === 'class') {
    if (binding.owner !== contract.staticBlock) return undefined;
    return [
      'it belongs to the static block, and `contract.class` takes effect before that runs',
      'Declare it outside the class.',
    ];
  }
  if (contract.type === 'function') {
    if (contract.body || binding.owner !== contract.host?.body) return undefined;
    if (isInPreamble(model, contract, binding.declarations[0]!)) {
      if (!isInheritable(model, contract)) return undefined;
      return [
        "an override inherits this method's clauses, but not its constants",
        'Mention the parameters, or check it with `assert(…)` in the body.',
      ];
    }
    return [
      "it is a local variable, and a header's clauses run outside the body",
      'Declare it with `const` before the header, check it with `assert(…)` in the body, or check the result in `post`.',
    ];
  }
  const { loop } = contract;
  if (binding.declarations.every((id) => tree.contains(loop.body, id))) {
    return [
      "it belongs to the loop's body, and the clauses run between cycles",
      'Declare it before the loop, or check it with `assert(…)` in the body.',
    ];
  }
  if (
    !isForEach(loop) ||
    ![...binding.declarations, ...variablesOf(loop.left)].some(
      (id) => tree.contains(loop.left, id) && tree.bindingOf(id) === binding,
    )
  )
    return undefined;
  return runsInCycle
    ? undefined
    : ['it has no value before the first cycle or after the last', 'Check it with `assert(…)` in the body.'];
}

function isInPreamble({ tree }: Model, { preamble }: FunctionContract, node: t.Node): boolean {
  return preamble.some((statement) => tree.contains(statement, node));
}

function isAmbiguous(model: Model, clause: Clause, mention: t.Node, binding: Binding): boolean {
  const { contract, kind } = clause;
  if (contract.type !== 'function' || (kind !== 'post' && kind !== 'onThrow')) return false;
  if (
    binding.kind !== 'parameter' ||
    !binding.writes.length ||
    binding.owner !== realRunnerOf(model, contract.call)
  )
    return false;
  const body = contract.body ?? contract.host?.body;
  const isBeforeEntry = (write: t.Node): boolean =>
    model.tree.runnerOf(write) === contract.host && isInPreamble(model, contract, write);
  return (
    !!body &&
    binding.writes.some((write) => model.tree.contains(body, write) && !isBeforeEntry(write)) &&
    !snapshotAround(model, mention, clause)
  );
}

function checkThis(model: Model, clause: Clause, node: t.Node, errors: Diagnostics): void {
  const { contract } = clause;
  const owner = thisOwnerOf(model, node);
  if (contract.type === 'class' && owner === contract.staticBlock) errors.add(node, 'this-in-class');
  const isConstructors = isConstructor(owner) && model.functions.get(owner) === contract;
  if (isConstructors && runsOnEntry(model, clause, node)) errors.add(node, 'this-too-early');
}

function runsOnEntry(model: Model, clause: Clause, node: t.Node): boolean {
  if (clause.kind === 'doubleCheck') return (clause.contract as FunctionContract).invariantOnEntry !== false;
  return clause.kind === 'pre' || isTakenOnEntry(model, node, clause);
}
