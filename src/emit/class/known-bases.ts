/*
 * What a class's bases and interfaces can hand down, where the file itself tells. An override then gets only the steps
 * that one of them has. If a base comes from elsewhere, only the running program knows, and it gets them all.
 *
 *   class A { m(x) { contract({ pre }); } }    class B extends A { m(x) {} }    →    B.m runs `pre`, and nothing else
 */
import type * as t from '@babel/types';
import type { ClassContract, Clause } from '../../model.ts';
import { isClass, isDecorated, keyName, unwrap } from '../../syntax/nodes.ts';
import { clausesOn, type FileState } from '../file-state.ts';
import { isOverridable } from './members.ts';

type Method = t.ClassMethod | t.ObjectMethod;

/** The steps of an inherited contract: those of `STEPS` in runtime/class/method.ts, and `pre`. */
export type StepName = 'pre' | 'entry' | 'old' | 'exit' | 'post' | 'onThrow' | 'onYield';

/** What a method may inherit. */
export interface Inheritance {
  steps: ReadonlySet<StepName>;
  /** It has just these steps, and none gives a promise. */
  isKnown: boolean;
}

const ANYTHING: Inheritance = {
  steps: new Set(['pre', 'entry', 'old', 'exit', 'post', 'onThrow', 'onYield']),
  isKnown: false,
};

export function inheritanceOf(file: FileState, contract: ClassContract, method: Method): Inheritance {
  const declared = methodsAbove(file, contract.node);
  if (!declared) return ANYTHING;
  const steps = new Set<StepName>();
  for (const base of declared.filter((other) => mayBeSame(other, method))) {
    const own = file.functions.get(base);
    const clauses = own ? clausesOn(file, own) : [];
    // The runtime moves the checks of an async contract from step to step, to fit an override that cannot wait.
    if (clauses.length && (base.async || own!.async)) return ANYTHING;
    for (const clause of clauses) for (const step of stepsFor(file, clause)) steps.add(step);
  }
  return { steps, isKnown: true };
}

/** Whether a field of this name could hide a method that has a contract. */
export function mayHideContract(file: FileState, { node }: ClassContract, name: string): boolean {
  const hasContract = (method: Method): boolean =>
    file.functions.has(method) && (keyName(method.key, method.computed) ?? name) === name;
  return methodsAbove(file, node)?.some(hasContract) ?? true;
}

function stepsFor(file: FileState, { kind, fn }: Clause): StepName[] {
  if (kind === 'doubleCheck') return ['entry', 'exit'];
  const takesSnapshot = file.tree.some(fn, (node) =>
    /^(old|unchanged)$/.test(file.uses.get(node)?.type ?? ''),
  );
  return takesSnapshot ? ['old', kind as StepName] : [kind as StepName];
}

function mayBeSame(a: Method, b: Method): boolean {
  const [first, second] = [keyName(a.key, a.computed), keyName(b.key, b.computed)];
  return a.kind === b.kind && (first === undefined || second === undefined || first === second);
}

/** The methods of every marked base and interface of a class. Gives nothing if the file does not tell them all. */
function methodsAbove(file: FileState, node: t.Class): Method[] | undefined {
  const bases = basesOf(file, node);
  if (!bases) return undefined;
  const methods: Method[] = bases
    .filter((base) => file.classes.has(base))
    .flatMap(({ body }) => body.body.filter(isOverridable));
  for (const implementer of [node, ...bases]) {
    const listed = file.classes.get(implementer)?.implements as t.ArrayExpression | undefined;
    for (const element of listed?.elements ?? []) {
      const value = element && valueOfConstant(file, element);
      const use = value && file.uses.get(value);
      if (use?.type !== 'interface') return undefined;
      methods.push(...use.methods);
    }
  }
  return methods;
}

/** All the classes that this one extends, nearest first. Gives nothing if the file does not tell them all. */
export function basesOf(file: FileState, node: t.Class): t.Class[] | undefined {
  const bases: t.Class[] = [];
  for (let { superClass } = node; superClass; { superClass } = bases.at(-1)!) {
    const base = valueOfConstant(file, superClass);
    // A decorator may put another class in its place.
    if (!isClass(base) || isDecorated(base) || bases.includes(base)) return undefined;
    bases.push(base);
  }
  return bases;
}

/** The class or expression that a name always stands for. */
function valueOfConstant({ tree }: FileState, name: t.Node): t.Node | undefined {
  const binding = tree.bindingOf(unwrap(name));
  if (!binding || binding.kind !== 'variable' || binding.writes.length || tree.mentionsEval) return undefined;
  const [id] = binding.declarations;
  const holder = tree.parentOf(id!);
  if (holder?.type === 'ClassDeclaration') return holder;
  return holder?.type === 'VariableDeclarator' && holder.id === id && holder.init
    ? unwrap(holder.init)
    : undefined;
}
