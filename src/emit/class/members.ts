/*
 * The members of a class that can have checks put into them.
 */
import type * as t from '@babel/types';
import { isFunctionLiteral, isMember, keyName, unwrapCounted } from '../../syntax/nodes.ts';
import type { FileState } from '../file-state.ts';

export function isOverridable(member: t.Node): member is t.ClassMethod {
  return member.type === 'ClassMethod' && !member.static && member.kind !== 'constructor';
}

/** The function of an instance method or accessor, or of a field that is set to a function literal. */
export function functionOf(member: t.Node): t.Function | undefined {
  if (isOverridable(member)) return member;
  const isInstanceField =
    (member.type === 'ClassProperty' || member.type === 'ClassAccessorProperty') && !member.static;
  const value = isInstanceField && member.value ? unwrapCounted(member.value) : undefined;
  return isFunctionLiteral(value) ? value : undefined;
}

/** `iterator` for `[Symbol.iterator]`. */
export function wellKnownSymbol({ tree }: FileState, key: t.Node): string | undefined {
  const isGlobalSymbol =
    isMember(key) &&
    key.object.type === 'Identifier' &&
    key.object.name === 'Symbol' &&
    !tree.bindingOf(key.object);
  return isGlobalSymbol ? keyName(key.property, key.computed) : undefined;
}
