// What a header's clause receives, by TypeScript's checker. typescript-eslint lends it under typed linting.
import type * as t from '@babel/types';
import type { Rule } from 'eslint';
import type ts from 'typescript';
import { interfaceOf, type FunctionContract, type Model } from '../model.ts';
import { typeArgumentsOf } from '../read/annotations.ts';
import { keyName } from '../syntax/nodes.ts';
import { isInScope } from './in-scope.ts';
import { GENERATOR_TYPES, type Received } from './received.ts';

/** The part of typescript-eslint's `parserServices` that is used here. */
interface Services {
  program?: ts.Program | null;
  esTreeNodeToTSNodeMap: { get(node: object): ts.Node | undefined };
}

/** `NoTruncation | UseFullyQualifiedType`. The enum is not imported, since TypeScript is the user's. */
const FULL_TEXT = 1 | 64;

export function checkedType(
  context: Rule.RuleContext,
  model: Model,
  { call, host }: FunctionContract,
  kind: 'post' | 'onYield',
): Received | undefined {
  const services = context.sourceCode.parserServices as Services | undefined;
  const checker = services?.program?.getTypeChecker();
  if (!services || !checker) return undefined;

  const find = (node: t.Node, isWanted: (found: Rule.Node) => boolean): ts.Node | undefined => {
    let found = context.sourceCode.getNodeByRangeIndex(node.start!) as Rule.Node | null;
    while (found && !isWanted(found)) found = found.parent;
    return found ? services.esTreeNodeToTSNodeMap.get(found) : undefined;
  };
  const typeAt = (node: t.Node): ts.Type | undefined => {
    // The linter's tree has no node for parentheses.
    if (node.type === 'TSParenthesizedType') return typeAt(node.typeAnnotation);
    const found = find(node, ({ type, range }) => type.startsWith('TS') && range![1] >= node.end!);
    return found && checker.getTypeAtLocation(found);
  };

  const fn = find(call, ({ type }) => type.includes('Function')) as ts.SignatureDeclaration | undefined;
  if (!fn || ('kind' in host! && host.kind === 'constructor')) return undefined;
  const returned = interfaceOf(model, host!)
    ? returnedByInterface(checker, model, host as t.ObjectMethod, typeAt)
    : checker.getSignatureFromDeclaration(fn)?.getReturnType();
  const type = returned && receivedIn(checker, returned, host!, kind);
  if (!type) return undefined;

  const qualified = checker.typeToString(type, fn, FULL_TEXT);
  // From the header, since the function's body may declare types too.
  const header = find(call, ({ type }) => type === 'CallExpression') ?? fn;
  const canBeWritten =
    !qualified.includes('import(') && isInScope(checker, checker.typeToTypeNode(type, fn, FULL_TEXT), header);
  // What returns `void` gives its `post` `undefined`.
  const nothing = checker.getUndefinedType();
  const members = (type.isUnion() ? type.types : [type]).map((member) =>
    member === checker.getVoidType() ? nothing : member,
  );
  return {
    text: canBeWritten ? qualified : checker.typeToString(type),
    isInScope: canBeWritten,
    isPromise: /^Promise(Like)?$/.test(type.getSymbol()?.name ?? ''),
    fits(annotation, isOptional) {
      const wanted = typeAt(annotation);
      const isTaken = (member: ts.Type): boolean =>
        !wanted ||
        checker.isTypeAssignableTo(member, wanted) ||
        (isOptional && checker.isTypeAssignableTo(member, nothing));
      return members.every(isTaken);
    },
  };
}

function receivedIn(
  checker: ts.TypeChecker,
  returned: ts.Type,
  fn: t.Function,
  kind: 'post' | 'onYield',
): ts.Type | undefined {
  const name = returned.getSymbol()?.name ?? '';
  const argument = (index: number): ts.Type | undefined =>
    checker.getTypeArguments(returned as ts.TypeReference)[index];
  if (fn.generator) return GENERATOR_TYPES.test(name) ? argument(kind === 'post' ? 1 : 0) : undefined;
  if (!fn.async) return returned;
  // Awaiting `Promise<T>` would give `Awaited<T>`, which nobody writes and which does not fit `T`.
  return name === 'Promise' ? argument(0) : checker.getAwaitedType(returned);
}

/** A method of `contract.interface<T>({ … })` stands for the method of `T`, unless that is overloaded or generic. */
function returnedByInterface(
  checker: ts.TypeChecker,
  model: Model,
  method: t.ObjectMethod,
  typeAt: (node: t.Node) => ts.Type | undefined,
): ts.Type | undefined {
  const [written] = typeArgumentsOf(interfaceOf(model, method)!.call);
  const member = written && typeAt(written)?.getProperty(keyName(method.key, method.computed) ?? '');
  if (!member || method.kind === 'set') return undefined;
  const type = checker.getTypeOfSymbol(member);
  if (method.kind === 'get') return type;
  const [signature, overload] = type.getNonNullableType().getCallSignatures();
  return overload || signature?.typeParameters ? undefined : signature?.getReturnType();
}
