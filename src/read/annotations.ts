// What TypeScript's annotations say about a function's result. There is no type checker here, so only the names count.
import type * as t from '@babel/types';
import type { Clause } from '../model.ts';
import type { Tree } from '../syntax/tree.ts';

/** The `T` of `: T`. */
export function typeIn(annotation: t.Node | null | undefined): t.Node | undefined {
  return annotation?.type === 'TSTypeAnnotation' ? annotation.typeAnnotation : undefined;
}

export function parameterType(parameter: t.Node): t.Node | undefined {
  if (parameter.type === 'AssignmentPattern') return parameterType(parameter.left);
  return typeIn((parameter as t.Identifier).typeAnnotation);
}

/** From the function's own annotation, or from that of its variable: `const f: () => T = …`. */
export function declaredReturnType(tree: Tree, fn: t.Function): t.Node | undefined {
  if (fn.returnType) return typeIn(fn.returnType);
  const declarator = tree.parentOf(fn);
  const type = declarator?.type === 'VariableDeclarator' ? parameterType(declarator.id) : undefined;
  if (type?.type !== 'TSFunctionType') return undefined;
  // Babel 8 renames a function type's `typeAnnotation` to `returnType`.
  return typeIn((type as { returnType?: t.Node }).returnType ?? type.typeAnnotation);
}

/** `Map` for `Map<K, V>`; empty for a type that is not a plain name. */
export function typeNameOf(type: t.Node | undefined): string {
  return type?.type === 'TSTypeReference' && type.typeName.type === 'Identifier' ? type.typeName.name : '';
}

/** Of a type or a call. Babel 7 calls them `typeParameters`. */
export function typeArgumentsOf(node: t.Node): t.Node[] {
  const { typeArguments, typeParameters } = node as t.CallExpression;
  return (typeArguments ?? typeParameters)?.params ?? [];
}

export function isPromiseType(type: t.Node | undefined): boolean {
  return /^Promise(Like)?$/.test(typeNameOf(type));
}

/** `post: (p: Promise<T>) => …`, or `(p: T | Promise<T>)`. */
export function expectsPromise({ kind, parameter }: Clause): boolean {
  const type = kind === 'post' && parameter ? parameterType(parameter) : undefined;
  return type?.type === 'TSUnionType' ? type.types.some(isPromiseType) : isPromiseType(type);
}
