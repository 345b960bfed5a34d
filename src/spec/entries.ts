// The contracts of a file as data.
import type * as t from '@babel/types';
import {
  clauseAround,
  realRunnerOf,
  type Assertion,
  type Batch,
  type FunctionContract,
  type InterfaceUse,
  type LoopContract,
  type Model,
} from '../model.ts';
import type { Settings } from '../options.ts';
import { nameOf, nearestName } from '../read/names.ts';
import { isClass, isFunction, isMember, keyName, unwrap, writtenStatements } from '../syntax/nodes.ts';
import { clausesOf, conditionOf } from './clause.ts';
import type {
  AssertEntry,
  BatchEntry,
  ClassEntry,
  Entry,
  FunctionEntry,
  InterfaceEntry,
  LoopEntry,
  Reference,
} from './format.ts';
import { docOf, memberOf, signatureOf } from './signature.ts';
import { locationOf } from './term.ts';

/** Model → spec data, in the order of the source. The model must be free of compile errors. */
export function entriesOf(model: Model, settings: Settings): Entry[] {
  const entries: Entry[] = [];
  const owners = new Map<t.Node, ClassEntry | InterfaceEntry>();

  function ownerEntry(node: t.Node): ClassEntry | InterfaceEntry | undefined {
    const use = model.uses.get(node);
    if (!owners.has(node) && (isClass(node) || use?.type === 'interface')) {
      owners.set(
        node,
        isClass(node) ? classEntry(model, node, settings) : interfaceEntry(model, use as InterfaceUse),
      );
    }
    return owners.get(node);
  }

  for (const [node, use] of [...model.uses].sort(([a], [b]) => a.start! - b.start!)) {
    if (use.type === 'class') ownerEntry(use.node);
    else if (use.type === 'interface') ownerEntry(node);
    else if (use.type === 'loop') entries.push(loopEntry(model, use, settings));
    else if (use.type === 'batch') entries.push(batchEntry(model, use));
    else if (use.type === 'assert' && !clauseAround(model, node))
      entries.push(assertEntry(model, use, settings));
    else if (use.type === 'function') {
      const entry = functionEntry(model, use, settings);
      const member = entry.type === 'function' && memberOf(model, use.host!);
      const owner = member ? ownerEntry(model.tree.parentOf(model.tree.parentOf(member)!)!) : undefined;
      (owner?.methods ?? entries).push(entry);
    }
  }
  return [...owners.values(), ...entries].sort(
    ({ location: a }, { location: b }) => a.line - b.line || a.column - b.column,
  );
}

function functionEntry(model: Model, contract: FunctionContract, settings: Settings): FunctionEntry {
  const fn = realRunnerOf(model, contract.call);
  const isWhole = model.functions.get(fn) === contract;
  return {
    type: isWhole ? 'function' : 'block',
    name: contract.name,
    location: locationOf(model, isWhole ? fn : contract.call),
    doc: isFunction(fn) ? docOf(model, fn) : null,
    signature: isFunction(fn) ? signatureOf(model, fn) : null,
    async: contract.async,
    invariantOnEntry: contract.invariantOnEntry ?? settings.invariantOnEntry,
    skipsClassDoubleCheck: contract.optsOut,
    seesPromise: contract.seesPromise,
    constants: writtenStatements({ body: contract.preamble }).map((node) => ({
      text: model.source.textOf(node),
      location: locationOf(model, node),
    })),
    clauses: clausesOf(model, contract, settings),
  };
}

function classEntry(model: Model, node: t.Class, settings: Settings): ClassEntry {
  const contract = model.classes.get(node);
  const interfaces = (contract?.implements as t.ArrayExpression | undefined)?.elements ?? [];
  return {
    type: 'class',
    name: nameOf(model, node),
    location: locationOf(model, node),
    doc: docOf(model, node),
    marked: !!contract,
    extends: node.superClass ? referenceTo(model, node.superClass) : null,
    implements: interfaces.flatMap((item) => (item ? referenceTo(model, item) : [])),
    invariantOnEntry: contract?.invariantOnEntry ?? settings.invariantOnEntry,
    clauses: contract ? clausesOf(model, contract, settings) : [],
    methods: [],
  };
}

/** An import may rename, so the text alone does not lead to a base in another file. */
function referenceTo({ tree, source }: Model, node: t.Node): Reference {
  const text = source.textOf(node);
  const plain = unwrap(node);
  const declaration = tree.bindingOf(isMember(plain) ? plain.object : plain)?.declarations[0];
  const specifier = declaration && tree.parentOf(declaration);
  const statement = specifier && tree.parentOf(specifier);
  if (!specifier || statement?.type !== 'ImportDeclaration') return { text, import: null };
  const name = isMember(plain)
    ? specifier.type === 'ImportNamespaceSpecifier' && keyName(plain.property, plain.computed)
    : specifier.type === 'ImportSpecifier'
      ? keyName(specifier.imported, false)
      : 'default';
  return { text, import: name ? { from: statement.source.value, name } : null };
}

function interfaceEntry(model: Model, { name, call }: InterfaceUse): InterfaceEntry {
  return { type: 'interface', name, location: locationOf(model, call), doc: docOf(model, call), methods: [] };
}

function loopEntry(model: Model, contract: LoopContract, settings: Settings): LoopEntry {
  const { name, loop } = contract;
  const head =
    loop.type === 'DoWhileStatement'
      ? `do … while (${model.source.textOf(loop.test)})`
      : model.source.code.slice(loop.start!, loop.body.start!).trimEnd();
  return {
    type: 'loop',
    name,
    location: locationOf(model, loop),
    head,
    clauses: clausesOf(model, contract, settings),
  };
}

function assertEntry(model: Model, { call }: Assertion, settings: Settings): AssertEntry {
  return {
    type: 'assert',
    name: nearestName(model, call),
    location: locationOf(model, call),
    mode: settings.modes.assert,
    condition: conditionOf(model, call),
  };
}

function batchEntry(model: Model, { call, object }: Batch): BatchEntry {
  return {
    type: 'batch',
    name: nearestName(model, call),
    location: locationOf(model, call),
    object: model.source.textOf(object),
  };
}
