/*
 * Under the option `untrack`, a `doubleCheck` may read a computed value. The code that computes it must then not run
 * that `doubleCheck`, which would ask for the value while it is being computed: a cycle, to every reactive framework.
 *
 *   doubleCheck: (self) => self.width >= 0        get width() { return this.end() - this.from; }
 *
 * Neither `width` nor `end` runs the class's check. Which members are computed is known only to the framework, so this
 * follows names: any getter may be computed, and any field may hold a `computed(() => …)`.
 */
import type * as t from '@babel/types';
import type { ClassContract } from '../../model.ts';
import {
  isCall,
  isConstructor,
  isField,
  isMember,
  keyName,
  unwrap,
  unwrapCounted,
} from '../../syntax/nodes.ts';
import type { FileState } from '../file-state.ts';

/** Code that runs when a name is used. */
interface Definition {
  name: string | undefined;
  code: t.Node;
  mayBeComputed: boolean;
}

/** Whether this member of a marked class may run while a value that a `doubleCheck` reads is being computed. */
export function computesForDoubleCheck(file: FileState, member: t.Node): boolean {
  if (!file.settings.untrack.length) return false;
  return (file.computing ??= findComputing(file)).has(member);
}

/** Over all marked classes of the file together, as one may extend another. */
function findComputing(file: FileState): Set<t.Node> {
  const classes = [...file.classes.values()];
  const definitions = classes.flatMap(({ node }) => definitionsIn(node, file));
  const reachedFrom = (roots: t.Node[]): Set<t.Node> => {
    const reached = new Set(roots);
    for (const code of reached) {
      const names = propertyNamesIn(code, file);
      for (const next of definitions) if (next.name && names.has(next.name)) reached.add(next.code);
    }
    return reached;
  };
  const computedIn = (list: Definition[]): t.Node[] =>
    list.filter(({ mayBeComputed }) => mayBeComputed).map(({ code }) => code);

  const read = reachedFrom(classes.flatMap(({ clauses }) => clauses.map(({ fn }) => fn)));
  const unseen = classes.filter((contract) => mayReadAnything(contract, file));
  return reachedFrom([
    ...computedIn(definitions).filter((code) => read.has(code)),
    ...computedIn(unseen.flatMap(({ node }) => definitionsIn(node, file))),
  ]);
}

function definitionsIn({ body }: t.Class, file: FileState): Definition[] {
  return body.body.flatMap((member): Definition[] => {
    if (!('key' in member) || member.static) return [];
    if (isConstructor(member)) return assignmentsIn(member, file);
    const mayBeComputed = 'kind' in member ? member.kind === 'get' : holdsCall(member);
    return [
      { name: keyName(member.key, 'computed' in member && member.computed), code: member, mayBeComputed },
    ];
  });
}

/** `this.total = computed(() => …)` */
function assignmentsIn(constructor: t.Node, { tree }: FileState): Definition[] {
  const definitions: Definition[] = [];
  tree.walk(constructor, (node) => {
    if (node.type === 'AssignmentExpression' && isMember(node.left) && isCall(unwrap(node.right)))
      definitions.push({
        name: keyName(node.left.property, node.left.computed),
        code: node.right,
        mayBeComputed: true,
      });
    return true;
  });
  return definitions;
}

function holdsCall(member: t.Node): boolean {
  return isField(member) && !!member.value && isCall(unwrapCounted(member.value));
}

function propertyNamesIn(code: t.Node, { tree }: FileState): Set<string | undefined> {
  const names = new Set<string | undefined>();
  tree.walk(code, (node) => {
    if (isMember(node)) names.add(keyName(node.property, node.computed));
    if (node.type === 'ObjectProperty') names.add(keyName(node.key, node.computed));
    return true;
  });
  return names;
}

/** Its base is in another file, or its condition hands the whole object to other code, as in `isValid(self)`. */
function mayReadAnything({ node, clauses }: ClassContract, { tree, classes }: FileState): boolean {
  const base = node.superClass && tree.bindingOf(node.superClass)?.declarations[0];
  if (node.superClass && !(base && classes.has(tree.parentOf(base)!))) return true;
  const isReadByName = (mention: t.Node): boolean => {
    const parent = tree.parentOf(tree.wrapped(mention));
    return isMember(parent) && keyName(parent.property, parent.computed) !== undefined;
  };
  return clauses.some(
    ({ parameter }) => parameter && tree.bindingOf(parameter)?.references.some((use) => !isReadByName(use)),
  );
}
