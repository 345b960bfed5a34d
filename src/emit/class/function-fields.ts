/*
 * A function in a field hides the method of that name, and does not inherit its contract. The runtime warns of that.
 * This file tells it which fields to look at, since it cannot see whether a function replaces a method or wraps it.
 *
 *   save = () => {};                                →    functionFields: ["save"]
 *   this.save = debounce(this.save.bind(this));     →    nothing: the method still runs, with its contract
 */
import type * as t from '@babel/types';
import type { ClassContract } from '../../model.ts';
import {
  isCall,
  isConstructor,
  isFunctionLiteral,
  isMember,
  keyName,
  unwrap,
  unwrapCounted,
  type Member,
} from '../../syntax/nodes.ts';
import type { FileState } from '../file-state.ts';
import { mayHideContract } from './known-bases.ts';

export function functionFieldsOf(file: FileState, contract: ClassContract): string[] {
  const set = new Set<string | undefined>();
  const read = new Set<string | undefined>();
  const targets = new Set<t.Node>();
  const visit = (node: t.Node): void => {
    if (node.type === 'AssignmentExpression' && isMember(node.left)) {
      targets.add(node.left);
      if (node.left.object.type === 'ThisExpression' && isFunctionLiteral(unwrap(node.right)))
        set.add(nameOfMember(node.left));
    } else if (isMember(node) && !targets.has(node)) read.add(nameOfMember(node));
  };

  for (const member of contract.node.body.body) {
    if (isConstructor(member)) file.tree.walk(member, visit);
    if (member.type !== 'ClassProperty' || member.static || !member.value) continue;
    const name = keyName(member.key, member.computed);
    const wraps = file.tree.some(member.value, (node) => isMember(node) && nameOfMember(node) === name);
    if (!wraps && mayBeFunction(unwrapCounted(member.value))) set.add(name);
  }
  return [...set].filter(
    (name): name is string => !!name && !read.has(name) && mayHideContract(file, contract, name),
  );
}

function nameOfMember({ property, computed }: Member): string | undefined {
  return keyName(property, computed);
}

function mayBeFunction(value: t.Node): boolean {
  return isFunctionLiteral(value) || isCall(value) || isMember(value) || value.type === 'Identifier';
}
