// What a header's clause receives, by the function's written return type. With no type checker, two types are
// told apart only where their syntax leaves no doubt: `string` from `number`, but not one import from another.
import { traverseFast } from '@babel/types';
import type * as t from '@babel/types';
import { interfaceOf, type FunctionContract, type Model } from '../model.ts';
import {
  declaredReturnType,
  isPromiseType,
  parameterType,
  typeArgumentsOf,
  typeNameOf,
} from '../read/annotations.ts';
import { GENERATOR_TYPES, type Received } from './received.ts';

const PRIMITIVE = /^TS(String|Number|Boolean|BigInt|Symbol|Null|Undefined|Void)Keyword$/;
const LITERAL_KINDS: Record<string, string> = {
  StringLiteral: 'String',
  NumericLiteral: 'Number',
  BooleanLiteral: 'Boolean',
  BigIntLiteral: 'BigInt',
};
const BUILT_IN_CLASSES = /^(Promise|Map|Set|WeakMap|WeakSet|Date|RegExp)$/;

/** As much of a type as its syntax tells. */
interface Shape {
  /** `String`, `Array`, `Map`; `Object` for an object type that other values may fit too; empty if unknown. */
  kind: string;
  literal?: unknown;
  parts?: t.Node[];
}

export function writtenType(
  model: Model,
  { host }: FunctionContract,
  kind: 'post' | 'onYield',
): Received | undefined {
  const type = receivedIn(declaredReturnType(model.tree, host!), host!, kind);
  // The methods of an interface have no result of their own, and `asserts x` is no type.
  if (!type || (type.type === 'TSTypePredicate' && type.asserts) || interfaceOf(model, host!))
    return undefined;
  const variableType = host!.returnType ? undefined : typeOfVariable(model, host!);
  // A function of the type `() => void` may return anything.
  if (variableType && type.type === 'TSVoidKeyword') return undefined;
  return {
    text: type.type === 'TSTypePredicate' ? 'boolean' : model.source.textOf(type),
    // The type parameters of a variable's type are unknown inside the function.
    isInScope: !variableType || !namesAny(type, variableType.typeParameters?.params ?? []),
    isPromise: isPromiseType(type),
    fits: (annotation, isOptional) => mayFit(model, type, annotation, isOptional),
  };
}

/** The `() => T` of `const f: () => T = …`. */
function typeOfVariable({ tree }: Model, fn: t.Function): t.TSFunctionType | undefined {
  const declarator = tree.parentOf(fn);
  const type = declarator?.type === 'VariableDeclarator' ? parameterType(declarator.id) : undefined;
  return type?.type === 'TSFunctionType' ? type : undefined;
}

function namesAny(type: t.Node, parameters: t.TSTypeParameter[]): boolean {
  const names = new Set<string>();
  traverseFast(type, (node) => void names.add(typeNameOf(node)));
  return parameters.some(({ name }) => names.has(name));
}

function receivedIn(
  declared: t.Node | undefined,
  fn: t.Function,
  kind: 'post' | 'onYield',
): t.Node | undefined {
  if (!declared) return undefined;
  if (fn.generator)
    return GENERATOR_TYPES.test(typeNameOf(declared))
      ? typeArgumentsOf(declared)[kind === 'post' ? 1 : 0]
      : undefined;
  if (!fn.async) return declared;
  return isPromiseType(declared) ? typeArgumentsOf(declared)[0] : undefined;
}

/** `depth` ends the search in a type that refers to itself. */
function mayFit(model: Model, type: t.Node, annotation: t.Node, isOptional: boolean, depth = 0): boolean {
  if (depth > 4) return true;
  const wanted = [...shapesOf(model, annotation), ...(isOptional ? [{ kind: 'Undefined' }] : [])];
  const mayBe = (given: Shape, other: Shape): boolean => {
    if (!given.kind || !other.kind) return true;
    if (other.kind === 'Object') return given.kind !== 'Null' && given.kind !== 'Undefined';
    if (given.kind === 'Object') return !PRIMITIVE.test(`TS${other.kind}Keyword`);
    if (given.kind !== other.kind) return false;
    if ('literal' in other) return other.literal === given.literal;
    return (given.parts ?? []).every(
      (part, index) => !other.parts?.[index] || mayFit(model, part, other.parts[index], false, depth + 1),
    );
  };
  return shapesOf(model, type).every((given) => wanted.some((other) => mayBe(given, other)));
}

/** One for each member of a union. */
function shapesOf(model: Model, type: t.Node, seen = new Set<t.Node>()): Shape[] {
  const primitive = PRIMITIVE.exec(type.type)?.[1];
  if (primitive === 'Boolean' || type.type === 'TSTypePredicate')
    return [true, false].map((literal) => ({ kind: 'Boolean', literal }));
  if (primitive) return [{ kind: primitive === 'Void' ? 'Undefined' : primitive }];
  switch (type.type) {
    case 'TSUnionType':
      return type.types.flatMap((member) => shapesOf(model, member, seen));
    case 'TSParenthesizedType':
      return shapesOf(model, type.typeAnnotation, seen);
    case 'TSTypeOperator':
      return type.operator === 'readonly' ? shapesOf(model, type.typeAnnotation, seen) : [{ kind: '' }];
    case 'TSLiteralType':
      return [
        { kind: LITERAL_KINDS[type.literal.type] ?? '', literal: (type.literal as t.StringLiteral).value },
      ];
    case 'TSArrayType':
      return [{ kind: 'Array', parts: [type.elementType] }];
    case 'TSTupleType':
      return [{ kind: 'Array' }];
    case 'TSTypeLiteral':
    case 'TSFunctionType':
    case 'TSObjectKeyword':
      return [{ kind: 'Object' }];
    default:
      return shapesOfName(model, type, seen);
  }
}

function shapesOfName(model: Model, type: t.Node, seen: Set<t.Node>): Shape[] {
  const name = typeNameOf(type);
  const [declaration, other] = name ? declarationsOf(model, name) : [];
  if (!declaration) {
    const kind = /^(Readonly)?Array$/.test(name) ? 'Array' : BUILT_IN_CLASSES.test(name) ? name : '';
    return [{ kind, parts: typeArgumentsOf(type) }];
  }
  if (other || seen.has(declaration)) return [{ kind: '' }];
  if (declaration.type === 'TSTypeAliasDeclaration')
    return shapesOf(model, declaration.typeAnnotation, new Set(seen).add(declaration));
  return [{ kind: /^(TSInterface|Class)Declaration$/.test(declaration.type) ? 'Object' : '' }];
}

/** All that declares a type of this name in the file. With more than one, it is unknown which is meant. */
function declarationsOf({ tree }: Model, name: string): t.Node[] {
  const found: t.Node[] = [];
  traverseFast(tree.program, (node) => {
    const id =
      node.type === 'TSTypeParameter'
        ? node.name
        : 'local' in node
          ? node.local
          : /Declaration$/.test(node.type) && 'id' in node && node.id;
    if (id && (typeof id === 'string' ? id : (id as t.Identifier).name) === name) found.push(node);
  });
  return found;
}
