// Finds out from TypeScript what can be done with a top-level function or class.
import type ts from 'typescript';
import type { Declaration } from '../../instrument/outline.ts';
import { type Call, choice, group, type Interface, type Shape } from '../shape.ts';
import { fileOf, nodeOf, type Session } from './checker.ts';
import { DECLARED_ELSEWHERE, TypeReader } from './types.ts';
import { hasModifier, textOf } from './written.ts';

/** `file` is relative to `root`. Gives nothing for what can be neither called nor constructed. */
export function interfaceOf(
  session: Session,
  source: ts.SourceFile,
  declaration: Declaration,
  { root, file }: { root: string; file: string },
): Interface | undefined {
  const type = typeOf(session, source, declaration);
  if (!type) return undefined;
  const reader = new MemberReader(session, root);
  if (declaration.kind === 'class') return reader.classInterface(type, file, declaration.name);
  const calls = reader.callsOf(type, 'function', declaration.name);
  return calls.length ? { calls } : undefined;
}

type Statement = Partial<
  Pick<ts.VariableStatement, 'declarationList'> & { name: ts.Identifier; expression: ts.BinaryExpression }
>;

/** By name, since the two parsers agree neither on positions nor on what is a statement. */
function typeOf(
  { checker, enums }: Session,
  source: ts.SourceFile,
  { name, reference }: Declaration,
): ts.Type | undefined {
  for (const node of source.statements) {
    const { declarationList, expression, name: own } = node as Statement;
    if (
      node.kind === enums.SyntaxKind.ExpressionStatement &&
      expression!.right &&
      textOf(expression!.left) === reference
    )
      return checker.getTypeAtLocation(expression!.right);
    const names = declarationList?.declarations.map((variable) => variable.name as ts.Identifier) ?? [own];
    const identifier = names.find((each) => each && each.text === reference);
    const symbol = identifier && checker.getSymbolAtLocation(identifier);
    if (symbol && symbol.flags & enums.SymbolFlags.Value) return checker.getTypeOfSymbol(symbol);
  }
  const module = name === 'default' ? checker.getSymbolAtLocation(source) : undefined;
  const symbol = module && checker.getExportsOfModule(module).find((each) => each.name === name);
  return symbol && checker.getTypeOfSymbol(symbol);
}

class MemberReader {
  readonly #session: Session;
  readonly #types: TypeReader;

  constructor(session: Session, root: string) {
    this.#session = session;
    this.#types = new TypeReader(session, root);
  }

  classInterface(type: ts.Type, file: string, className: string): Interface {
    const { checker } = this.#session;
    const symbol = type.getSymbol()!;
    const makers = this.#types.makersOf(symbol, type, { file, className });
    const factories = makers.map(({ form }) => form?.is === 'instance' && form.factory);
    const methods = this.#membersOf(checker.getDeclaredTypeOfSymbol(symbol), 'method');
    const statics = this.#membersOf(type, 'static').filter(
      ({ form }) => !factories.includes((form as Call).member),
    );
    // A class with only static methods needs no instance.
    const stand =
      !makers.length && !methods.length && statics.length ? [group({ is: 'object', keys: [] }, [])] : [];
    return { maker: { ...choice([...makers, ...stand]), name: className }, calls: [...methods, ...statics] };
  }

  /** One for each overload. */
  callsOf(type: ts.Type, action: Call['action'], member: string, written?: string): Shape[] {
    return this.#types.signaturesOf(type).map((signature) => {
      const result = this.#session.checker.getReturnTypeOfSignature(signature).getSymbol()?.name ?? '';
      const node = nodeOf<ts.FunctionDeclaration>(signature.declaration as ts.Declaration);
      const isAsync =
        /^(Promise|Async)/.test(result) || hasModifier(node, this.#session.enums.SyntaxKind.AsyncKeyword);
      const parameters = signature.getParameters().map(({ name }) => name);
      const call: Call = {
        is: 'call',
        action,
        member,
        written,
        isAsync,
        yields: !!node?.asteriskToken,
        parameters,
      };
      return group(call, this.#types.parametersOf(signature));
    });
  }

  #membersOf(type: ts.Type, action: 'method' | 'static'): Shape[] {
    const { checker, enums } = this.#session;
    const { SymbolFlags, SyntaxKind } = enums;
    return checker.getPropertiesOfType(type).flatMap((symbol) => {
      const { name: member, flags, valueDeclaration } = symbol;
      if (
        !valueDeclaration ||
        /^[_#\u00fe\ufffd]/.test(member) ||
        DECLARED_ELSEWHERE.test(fileOf(valueDeclaration))
      )
        return [];
      const node = nodeOf<ts.PropertyDeclaration>(valueDeclaration)!;
      const isTaggedHidden = symbol
        .getJsDocTags(checker)
        .some(({ name }) => /^(private|protected)$/.test(name));
      if (this.#types.isHidden(node) || isTaggedHidden) return [];

      const memberType = checker.getTypeOfSymbol(symbol);
      const written = node.name?.kind === SyntaxKind.ComputedPropertyName ? textOf(node.name) : undefined;
      const holdsFunction = [SyntaxKind.ArrowFunction, SyntaxKind.FunctionExpression].includes(
        node.initializer?.kind as number,
      );
      const wrapsFunction =
        node.initializer?.kind === SyntaxKind.CallExpression &&
        /\bcontract\(/.test(textOf(node.initializer)!);
      if (
        flags & SymbolFlags.Method ||
        holdsFunction ||
        (wrapsFunction && this.#types.signaturesOf(memberType).length)
      )
        return this.callsOf(memberType, action, member, written);
      if (action === 'static') return [];
      const accessor = { is: 'call', member, written, isAsync: false } as const;
      const getter =
        flags & SymbolFlags.GetAccessor ? [group({ ...accessor, action: 'get', parameters: [] }, [])] : [];
      const isSettable =
        flags & SymbolFlags.SetAccessor &&
        !symbol.declarations!.some((each) => this.#types.isHidden(nodeOf(each)));
      if (!isSettable) return getter;
      return [
        ...getter,
        group({ ...accessor, action: 'set', parameters: ['value'] }, [
          this.#types.shapeOf(this.#typeToSet(symbol) ?? memberType),
        ]),
      ];
    });
  }

  /** For a setter that does not take what its getter gives. */
  #typeToSet({ declarations = [] }: ts.Symbol): ts.Type | undefined {
    const { checker, enums } = this.#session;
    const nodes = declarations.map((each) => nodeOf<ts.AccessorDeclaration>(each)!);
    const taken = nodes.find(({ kind }) => kind === enums.SyntaxKind.SetAccessor)?.parameters[0];
    const given = nodes.find(({ kind }) => kind === enums.SyntaxKind.GetAccessor)?.type;
    const differs = taken?.type && given && textOf(taken.type) !== textOf(given);
    return differs ? checker.getTypeAtLocation(taken.name) : undefined;
  }
}
