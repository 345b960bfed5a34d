// Clauses run at other places than where they are written, so some of the names in sight are not for them.
import type * as t from '@babel/types';
import type { Diagnostics } from '../diagnostics.ts';
import { insert, replace, suggestion, type Suggestion } from '../edits.ts';
import {
  isInheritable,
  isPartOfContract,
  realRunnerOf,
  thisOwnerOf,
  type Clause,
  type Contract,
  type FunctionContract,
  type LoopContract,
  type Model,
} from '../model.ts';
import { isConstructor, isForEach, isFunction, variablesOf } from '../syntax/nodes.ts';
import type { Binding } from '../syntax/scopes.ts';
import { chainOnEntry, withMacro } from './advice.ts';
import { isTakenOnEntry, snapshotAround } from './snapshots.ts';

export function checkMentions(model: Model, errors: Diagnostics): void {
  for (const clause of model.clauses.values()) checkClause(model, clause, errors);
  checkImplements(model, errors);
  checkKeywords(model, errors);
  checkRecursion(model, errors);
}

function checkImplements(model: Model, errors: Diagnostics): void {
  const { tree } = model;
  for (const contract of model.classes.values()) {
    for (const variable of contract.implements ? tree.freeVariables(contract.implements) : []) {
      const binding = tree.bindingOf(variable);
      const hidden = binding && whyHidden(model, contract, binding);
      if (hidden) errors.add(variable, 'hidden-variable', binding.name, ...hidden);
    }
  }
}

/** A variable may be called `await` or `yield` in a clause, but not in the function that the clause becomes part of. */
function checkKeywords(model: Model, errors: Diagnostics): void {
  const { tree } = model;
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
}

function checkRecursion(model: Model, errors: Diagnostics): void {
  const { tree } = model;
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
    else if (isAmbiguous(model, clause, node, binding)) rejectAmbiguous(model, clause, node, errors);
  }
}

type Hidden = [why: string, fix: string];

function whyHidden(
  model: Model,
  contract: Contract,
  binding: Binding,
  runsInCycle = false,
): Hidden | undefined {
  if (contract.type === 'function') return whyHiddenFromHeader(model, contract, binding);
  if (contract.type === 'loop') return whyHiddenFromLoop(model, contract, binding, runsInCycle);
  if (binding.owner !== contract.staticBlock) return undefined;
  return [
    'it belongs to the static block, and `contract.class` takes effect before that runs',
    'Declare it outside the class.',
  ];
}

function whyHiddenFromHeader(model: Model, contract: FunctionContract, binding: Binding): Hidden | undefined {
  // A header that is out of place has its own error.
  const isHeader = !contract.body && model.functions.get(contract.host!) === contract;
  if (!isHeader || binding.owner !== contract.host!.body) return undefined;
  if (isInheritable(model, contract))
    return [
      "an override inherits this method's clauses, but not its variables",
      'Mention the parameters or the result, or check it with `assert(…)` in the body.',
    ];
  if (isInPreamble(model, contract, binding.declarations[0]!)) return undefined;
  return [
    "it is a local variable, and a header's clauses run outside the body",
    'Declare it with `const` before the header, check it with `assert(…)` in the body, or check the result in `post`.',
  ];
}

function whyHiddenFromLoop(
  { tree }: Model,
  { loop }: LoopContract,
  binding: Binding,
  runsInCycle: boolean,
): Hidden | undefined {
  if (binding.declarations.every((id) => tree.contains(loop.body, id)))
    return [
      "it belongs to the loop's body, and the clauses run between cycles",
      'Declare it before the loop, or check it with `assert(…)` in the body.',
    ];
  const isItem =
    isForEach(loop) &&
    [...binding.declarations, ...variablesOf(loop.left)].some(
      (id) => tree.contains(loop.left, id) && tree.bindingOf(id) === binding,
    );
  if (!isItem || runsInCycle) return undefined;
  return [
    'it has no value before the first cycle or after the last',
    'Check it with `assert(…)` in the body.',
  ];
}

function isInPreamble({ tree }: Model, { preamble }: FunctionContract, node: t.Node): boolean {
  return preamble.some((statement) => tree.contains(statement, node));
}

/** Only on exit: `onYield` runs in the middle of the body, where a parameter means what it does there. */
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

/** `old(items).length` is an error too, so the advice puts `old` around all that is read of the parameter. */
function rejectAmbiguous(model: Model, clause: Clause, mention: t.Node, errors: Diagnostics): void {
  const name = model.source.textOf(mention);
  const { end, isWhole } = chainOnEntry(model, clause, mention);
  const holder = model.tree.parentOf(mention)!;
  const key = holder.type === 'ObjectProperty' && holder.shorthand ? `${name}: ` : '';
  const offers = [
    isWhole && withMacro(model, 'old', end, (old) => `${key}${old}(${model.source.textOf(end)})`),
    withMacro(model, 'current', mention, (current) => `${key}${current}(${name})`),
  ];
  const onEntry = isWhole ? errors.quote(end) : `structuredClone(${errors.quote(end)})`;
  // `new old(C)()` would construct `old`, and a tag of JSX cannot be a call.
  const takesCall = !/^(New|JSX)/.test(model.tree.parentOf(end)!.type);
  errors.addFixable(mention, takesCall ? offers : [], 'ambiguous-parameter', name, onEntry);
}

function checkThis(model: Model, clause: Clause, node: t.Node, errors: Diagnostics): void {
  const { contract } = clause;
  const owner = thisOwnerOf(model, node);
  if (contract.type === 'class' && owner === contract.staticBlock)
    errors.addFixable(node, [usingSelf(model, clause, node)], 'this-in-class');
  const isConstructors = isConstructor(owner) && model.functions.get(owner) === contract;
  if (isConstructors && runsOnEntry(model, clause, node)) errors.add(node, 'this-too-early');
}

/** Turns each `this` of a class's `doubleCheck` into its parameter, and adds one if there is none. */
function usingSelf(model: Model, { fn, parameter }: Clause, node: t.Node): Suggestion | undefined {
  const { tree, source } = model;
  if (node.type !== 'ThisExpression' || (parameter && parameter.type !== 'Identifier')) return undefined;
  const name = parameter?.name ?? 'self';
  const names = tree.namesIn(fn).map((entry) => entry.node);
  const empty = /\(\s*\)/.exec(source.code.slice(fn.start!, fn.body.start!));
  if (!parameter && (!empty || names.some((other) => 'name' in other && other.name === name)))
    return undefined;
  const mentions = names.filter(
    (other) => other.type === 'ThisExpression' && thisOwnerOf(model, other) === thisOwnerOf(model, node),
  );
  const declaring = parameter ? [] : [insert(fn.start! + empty!.index + 1, name)];
  return suggestion(
    `Write \`${name}\` for \`this\``,
    ...declaring,
    ...mentions.map((other) => replace(other, name)),
  );
}

function runsOnEntry(model: Model, clause: Clause, node: t.Node): boolean {
  if (clause.kind === 'doubleCheck') return (clause.contract as FunctionContract).invariantOnEntry !== false;
  return clause.kind === 'pre' || isTakenOnEntry(model, node, clause);
}
