// Reads the calls that hold clauses: `contract`, `contract.loop`, `contract.class` and `contract.interface`.
import type * as t from '@babel/types';
import type { Diagnostics } from '../diagnostics.ts';
import type {
  ClassContract,
  Contract,
  FunctionContract,
  InterfaceUse,
  LoopContract,
  Model,
} from '../model.ts';
import { isFunction, isLoop, parametersOf, unwrap } from '../syntax/nodes.ts';
import { readClauses, readFunction } from './clauses.ts';
import { readInvariantOnEntry, readKeys, readModes, type Entry } from './keys.ts';
import { preambleOf, statementPlace } from './position.ts';

const FUNCTION_CLAUSES = ['pre', 'post', 'doubleCheck', 'onThrow', 'onYield'];
const FUNCTION_KEYS = [...FUNCTION_CLAUSES, 'body', 'async', 'mode', 'invariantOnEntry'];
const LOOP_CLAUSES = ['pre', 'invariant', 'variant', 'post'];

function onlyObject(args: t.Node[]): t.ObjectExpression | undefined {
  const only = args.length === 1 ? unwrap(args[0]!) : undefined;
  return only?.type === 'ObjectExpression' ? only : undefined;
}

function common(
  call: t.CallExpression,
  entries: Map<string, Entry>,
  errors: Diagnostics,
): Pick<Contract, 'call' | 'clauses' | 'modes' | 'invariantOnEntry' | 'name'> {
  const modes = readModes(entries.get('mode'), errors);
  return {
    call,
    clauses: [],
    modes,
    invariantOnEntry: readInvariantOnEntry(entries.get('invariantOnEntry'), errors),
    name: '',
  };
}

function withClauses<C extends Contract>(
  model: Model,
  contract: C,
  entries: Map<string, Entry>,
  keys: string[],
  errors: Diagnostics,
): C {
  for (const [key, entry] of entries)
    if (keys.includes(key)) readClauses(model, contract, key, entry, errors);
  return contract;
}

/** Whether the contract says `async: false`. `fn` is the function whose result `post` is about. */
function readAsync(entry: Entry | undefined, fn: t.Function | undefined, errors: Diagnostics): boolean {
  if (!entry) return false;
  if (entry.value.type !== 'BooleanLiteral' || entry.value.value)
    errors.add(entry.property, 'async-key', 'value');
  else if (fn?.async) errors.add(entry.property, 'async-key', 'function');
  else return true;
  return false;
}

function readBody(model: Model, written: t.Node, errors: Diagnostics): t.Function | undefined {
  const body = readFunction(model, 'body', written, '', errors);
  const parameters = body ? parametersOf(body) : [];
  if (parameters[0])
    errors.add(parameters[0], 'body-parameters', parameters.map((param) => errors.quote(param)).join(', '));
  return body;
}

export function readFunctionContract(
  model: Model,
  call: t.CallExpression,
  errors: Diagnostics,
): FunctionContract | undefined {
  const object = onlyObject(call.arguments);
  if (!object)
    return errors.add(call, 'wrong-arguments', 'contract', 'contract({ pre: () => …, post: (result) => … })');
  const entries = readKeys(object, FUNCTION_KEYS, errors);
  const doubleCheck = entries.get('doubleCheck')?.value;
  const optsOut = doubleCheck?.type === 'BooleanLiteral' && !doubleCheck.value;
  if (optsOut) entries.delete('doubleCheck');

  const written = entries.get('body')?.value;
  const body = written && readBody(model, written, errors);

  const runner = model.tree.runnerOf(call);
  const host = isFunction(runner) ? runner : undefined;
  // Not by a spread, which is slow in the middle of a literal.
  const { clauses, modes, invariantOnEntry, name } = common(call, entries, errors);
  const contract: FunctionContract = {
    type: 'function',
    call,
    clauses,
    modes,
    invariantOnEntry,
    name,
    host,
    body,
    position: 'statement',
    awaited: false,
    async: !!host?.async,
    optsOut,
    seesPromise: readAsync(entries.get('async'), written ? body : host, errors),
    preamble: [],
  };
  if (body) model.bodies.set(body, contract);
  else if (!written) {
    const preamble = host && preambleOf(model, call, host);
    if (preamble) {
      contract.preamble = preamble;
      model.functions.set(host, contract);
    }
    // A spread or a wrong key may have been meant as the body, and has its own error.
    else if (entries.size + Number(optsOut) === object.properties.length)
      errors.add(call, 'misplaced-header');
  }
  return withClauses(model, contract, entries, FUNCTION_CLAUSES, errors);
}

export function readLoopContract(
  model: Model,
  call: t.CallExpression,
  errors: Diagnostics,
): LoopContract | undefined {
  const object = onlyObject(call.arguments);
  if (!object)
    return errors.add(
      call,
      'wrong-arguments',
      'contract.loop',
      'contract.loop({ invariant: () => …, variant: () => … })',
    );
  const place = statementPlace(model, call);
  const loop = place?.isFirst ? model.tree.parentOf(place.block) : place?.block;
  if (!isLoop(loop)) return errors.add(call, 'misplaced-loop');

  const labels: string[] = [];
  let statement: t.Statement = loop;
  for (
    let outer = model.tree.parentOf(loop);
    outer?.type === 'LabeledStatement';
    outer = model.tree.parentOf(outer)
  ) {
    labels.unshift(outer.label.name);
    statement = outer;
  }
  const entries = readKeys(object, [...LOOP_CLAUSES, 'mode'], errors);
  const contract: LoopContract = { type: 'loop', ...common(call, entries, errors), loop, statement, labels };
  model.loops.set(statement, contract);
  return withClauses(model, contract, entries, LOOP_CLAUSES, errors);
}

export function readClassContract(
  model: Model,
  call: t.CallExpression,
  errors: Diagnostics,
): ClassContract | undefined {
  const staticBlock = statementPlace(model, call)?.block;
  if (staticBlock?.type !== 'StaticBlock') return errors.add(call, 'misplaced-class');
  const node = model.tree.parentOf(model.tree.parentOf(staticBlock)!) as t.Class;
  if (model.classes.has(node)) return errors.add(call, 'misplaced-class');
  const [target, ...rest] = call.arguments;
  const object = onlyObject(rest);
  if (!target || unwrap(target).type !== 'ThisExpression' || (rest.length && !object)) {
    return errors.add(
      call,
      'wrong-arguments',
      'contract.class',
      'contract.class(this, { doubleCheck: (self) => … })',
    );
  }

  const entries = object
    ? readKeys(object, ['doubleCheck', 'implements', 'mode', 'invariantOnEntry'], errors)
    : new Map<string, Entry>();
  const interfaces = entries.get('implements')?.value;
  if (interfaces && interfaces.type !== 'ArrayExpression')
    errors.add(interfaces, 'not-a-literal', '`implements`', 'an array, such as `[Writer]`');
  const contract: ClassContract = {
    type: 'class',
    ...common(call, entries, errors),
    node,
    staticBlock,
    implements: interfaces as t.Expression | undefined,
  };
  model.classes.set(node, contract);
  return withClauses(model, contract, entries, ['doubleCheck'], errors);
}

export function readInterface(call: t.CallExpression, errors: Diagnostics): InterfaceUse | undefined {
  const object = onlyObject(call.arguments);
  if (!object)
    return errors.add(
      call,
      'wrong-arguments',
      'contract.interface',
      'contract.interface({ write(n) { contract({ … }); } })',
    );
  for (const member of object.properties)
    if (member.type !== 'ObjectMethod')
      errors.add(member, member.type === 'SpreadElement' ? 'spread' : 'interface-member');
  return {
    type: 'interface',
    call,
    name: '',
    methods: object.properties.filter((member) => member.type === 'ObjectMethod'),
  };
}
