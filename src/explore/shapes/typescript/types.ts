// Turns TypeScript's types into shapes.
import type ts from 'typescript';
import { relativePath } from '../../../paths.ts';
import { choice, constant, group, leaf, list, optional, type Shape, tuple, unknown } from '../shape.ts';
import { anything, callback, error, record, samples, standardShape, template } from '../standard.ts';
import { type Enums, fileOf, nodeOf, read, type Session } from './checker.ts';
import { annotationOf, commentOn, hasModifier, textOf } from './written.ts';

const STANDARD_LIBRARY = /\/lib\.[\w.]*d\.ts$|\/@types\/node\//;
export const DECLARED_ELSEWHERE = /\.d\.[cm]?ts$|\/node_modules\//;
/** A generic type may grow without ever repeating itself. */
const DEEPEST = 24;
/** Each use of a type gets a shape of its own, so that what `pre` says of it stays apart, until there are this many. */
const MOST_UNSHARED = 2000;

export class TypeReader {
  readonly #checker: ts.TypeChecker;
  readonly #enums: Enums;
  readonly #root: string;
  /** The types that are being read, and so stand for a cycle if they come up again. */
  readonly #open = new Map<ts.Type, Shape>();
  /** What the type parameters of the class that is being made stand for. */
  #bound = new Map<ts.Type, Shape>();
  #depth = 0;
  #count = 0;

  constructor({ checker, enums }: Session, root: string) {
    this.#checker = checker;
    this.#enums = enums;
    this.#root = root;
  }

  parametersOf(signature: ts.Signature): Shape[] {
    const self = read<ts.Symbol | undefined>(signature, 'thisParameter');
    if (self && !(this.#checker.getTypeOfSymbol(self).flags & this.#enums.TypeFlags.Void))
      return [unknown('this')];
    return signature.getParameters().map((symbol) => {
      const node = nodeOf<ts.ParameterDeclaration>(symbol.valueDeclaration);
      const shape = this.#parameter(symbol, node);
      if (!node?.dotDotDotToken)
        return node && this.#isOptional(node) ? optional(withoutUndefined(shape)) : shape;
      return shape.form?.is === 'array' ? { ...shape, form: { is: 'spread' } } : shape;
    });
  }

  /** Code with no types takes less than everything, and only its author knows what. */
  #parameter(symbol: ts.Symbol, node: ts.ParameterDeclaration | undefined): Shape {
    const type = this.#checker.getTypeOfSymbol(symbol);
    const element =
      node?.dotDotDotToken && this.#checker.isArrayType(type) ? this.#argumentsOf(type)[0]! : type;
    const annotation = annotationOf(node);
    const isPattern = !!node && node.name.kind !== this.#enums.SyntaxKind.Identifier;
    const untyped = unknown(annotation ?? `parameter ${isPattern ? textOf(node.name) : symbol.name}`);
    if (element.flags & this.#enums.TypeFlags.Any && !/\bany\b|\*|\?/.test(annotation ?? '')) return untyped;

    const shape = this.#declared(type, symbol, node);
    // The checker makes `{ a: any }` of the pattern `{ a }`, and `any[]` of the default value `[]`.
    const isInferred = isPattern
      ? !node.type && !/@(param|type)\b/.test(commentOn(node))
      : !annotation && node?.initializer;
    return isInferred && /\bany\b/.test(this.#nameOf(type)) ? untyped : shape;
  }

  /** The ways to get an instance: `new`, and the static methods that give one. */
  makersOf(symbol: ts.Symbol, type: ts.Type, place: { file: string; className: string }): Shape[] {
    const { SyntaxKind, SignatureKind } = this.#enums;
    const maker = (signature: ts.Signature, how = {}): Shape => {
      const parameters = signature.getParameters().map(({ name }) => name);
      return group({ is: 'instance', ...place, ...how, parameters }, this.parametersOf(signature));
    };
    const isAbstract = hasModifier(nodeOf(symbol.valueDeclaration), SyntaxKind.AbstractKeyword);
    const constructors = this.#checker
      .getSignaturesOfType(type, SignatureKind.Construct)
      .filter(({ declaration }) => !isAbstract && !this.isHidden(nodeOf(declaration as ts.Declaration)))
      .map((signature) => maker(signature));
    if (constructors.length) return constructors;

    return this.#checker.getPropertiesOfType(type).flatMap((member) =>
      this.signaturesOf(this.#checker.getTypeOfSymbol(member)).flatMap((signature) => {
        const result = this.#checker.getReturnTypeOfSignature(signature);
        const isAsync = result.getSymbol()?.name === 'Promise';
        const made = isAsync ? this.#argumentsOf(result)[0]! : result;
        if (made.getSymbol() !== symbol || this.isHidden(nodeOf(member.valueDeclaration))) return [];
        return maker(signature, { factory: member.name, isAsync });
      }),
    );
  }

  signaturesOf(type: ts.Type): readonly ts.Signature[] {
    return this.#checker.getSignaturesOfType(type, this.#enums.SignatureKind.Call);
  }

  isHidden(node: ts.Node | undefined): boolean {
    const { PrivateKeyword, ProtectedKeyword } = this.#enums.SyntaxKind;
    return hasModifier(node, PrivateKeyword) || hasModifier(node, ProtectedKeyword);
  }

  /** `holder` is the name of the parameter or property that has this type. */
  shapeOf(type: ts.Type, holder = ''): Shape {
    const primitive = this.#bound.get(type) ?? this.#primitive(type) ?? this.#open.get(type);
    if (primitive) return primitive;
    if (this.#depth > DEEPEST) return unknown(this.#nameOf(type));

    const shape = leaf('unknown');
    this.#open.set(type, shape);
    this.#depth++;
    Object.assign(shape, this.#compound(type, holder));
    this.#depth--;
    if (++this.#count < MOST_UNSHARED) this.#open.delete(type);
    shape.name = this.#ownName(type) ?? shape.name;
    return shape;
  }

  /** The checker forgets the name of `type Email = string`, but the annotation still has it. */
  #declared(type: ts.Type, symbol: ts.Symbol, node: ts.Node | undefined): Shape {
    const shape = this.shapeOf(type, symbol.name);
    const written = annotationOf(node);
    const plain = withoutUndefined(shape);
    if (written && /^[A-Z][\w$]*$/.test(written) && !plain.parts.length && plain.kind !== 'unknown')
      plain.name ??= written;
    return shape;
  }

  #isOptional(node: ts.ParameterDeclaration): boolean {
    return !!(node.questionToken || node.initializer || this.#checker.isOptionalParameter?.(node));
  }

  #primitive(type: ts.Type): Shape | undefined {
    const { TypeFlags } = this.#enums;
    const { flags } = type;
    if (flags & TypeFlags.Union) return undefined;
    if (flags & TypeFlags.Any && read(type, 'intrinsicName') === 'error') return unknown(this.#nameOf(type));
    if (flags & (TypeFlags.Any | TypeFlags.Unknown)) return anything();
    if (flags & (TypeFlags.StringLiteral | TypeFlags.NumberLiteral)) return this.#literal(type);
    if (flags & TypeFlags.BigIntLiteral) return constant(BigInt(this.#nameOf(type).slice(0, -1)));
    if (flags & TypeFlags.BooleanLiteral) return constant(this.#nameOf(type) === 'true');
    if (flags & TypeFlags.Number) return leaf('number');
    if (flags & TypeFlags.String) return leaf('string');
    if (flags & TypeFlags.BigInt) return leaf('bigint');
    if (flags & TypeFlags.Null) return constant(null);
    if (flags & (TypeFlags.Undefined | TypeFlags.Void)) return constant(undefined);
    if (flags & TypeFlags.ESSymbol) return samples('Symbol()');
    return flags & TypeFlags.NonPrimitive ? record(leaf('string'), anything()) : undefined;
  }

  #literal(type: ts.Type): Shape {
    const { SyntaxKind, TypeFlags } = this.#enums;
    const shape = constant(read(type, 'value'));
    if (!(type.flags & TypeFlags.EnumLiteral)) return shape;
    const declaration = type.getSymbol()?.valueDeclaration;
    const node = DECLARED_ELSEWHERE.test(fileOf(declaration)) ? undefined : nodeOf(declaration);
    // An enum with one member is the same type as that member.
    const member = (
      node?.kind === SyntaxKind.EnumDeclaration ? (node as ts.EnumDeclaration).members[0] : node
    ) as ts.EnumMember | undefined;
    if (member?.parent.parent.kind !== SyntaxKind.SourceFile) return { ...shape, enumMember: 'hidden' };
    const file = relativePath(this.#root, member.getSourceFile().fileName);
    const name = (member.name as ts.Identifier).text;
    return { ...shape, enumMember: { file, enumName: member.parent.name.text, name } };
  }

  #compound(type: ts.Type, holder: string): Shape {
    const { TypeFlags } = this.#enums;
    const members = (): ts.Type[] => read(type, 'types');
    if (type.flags & TypeFlags.Union) return choice(members().map((each) => this.shapeOf(each, holder)));
    if (type.flags & TypeFlags.TypeParameter) return this.#typeParameter(type, holder);
    if (type.flags & TypeFlags.TemplateLiteral)
      return template(
        read(type, 'texts'),
        members().map((each) => this.shapeOf(each)),
      );
    // A brand says that a primitive has passed some check, which a made-up one has not.
    const isPlainIntersection =
      type.flags & TypeFlags.Intersection &&
      members().every(({ flags }) => flags & (TypeFlags.Object | TypeFlags.TypeParameter));
    if (type.flags & TypeFlags.Object || isPlainIntersection) return this.#object(type, holder);
    return unknown(this.#nameOf(type));
  }

  /** Every use of `T` must be one type, so a constraint such as `string | number` is narrowed to its first. */
  #typeParameter(type: ts.Type, holder: string): Shape {
    const { TypeFlags } = this.#enums;
    const bound = this.#checker.getBaseConstraintOfType(type);
    if (!bound || bound.flags & (TypeFlags.Any | TypeFlags.Unknown)) return leaf('number');
    const declaration = nodeOf<ts.TypeParameterDeclaration>(type.getSymbol()?.declarations?.[0]);
    const isKey = /^keyof\b/.test(textOf(declaration?.constraint) ?? '');
    const shape = this.shapeOf(bound, holder);
    const primitive =
      shape.kind === 'choice' && shape.parts.find(({ kind }) => kind === 'number' || kind === 'string');
    if (primitive) return isKey ? unknown(textOf(declaration!.constraint)!) : primitive;
    // A copy of a shape that is still being read would stay empty.
    return choice([shape]);
  }

  #object(type: ts.Type, holder: string): Shape {
    const checker = this.#checker;
    const symbol = type.getSymbol();
    const home = fileOf(symbol?.declarations?.[0]);
    if (checker.isTupleType(type)) return this.#tuple(type);
    const utility = this.#utility(type, holder);
    if (utility) return utility;
    if (symbol && STANDARD_LIBRARY.test(home)) {
      const standard = standardShape(symbol.name, (index) =>
        this.shapeOf(this.#argumentsOf(type)[index]!, holder),
      );
      if (standard) return standard;
    }
    if (symbol && symbol.flags & this.#enums.SymbolFlags.Class) return this.#instance(type, symbol, home);

    const extended = this.#extended(type);
    if (extended) return extended;

    const [signature] = this.signaturesOf(type);
    const properties = checker.getPropertiesOfType(type);
    if (signature && !properties.length)
      return this.#canMakeUp(signature) ? this.#function(signature, holder) : unknown(this.#nameOf(type));
    const isConstructor = checker.getSignaturesOfType(type, this.#enums.SignatureKind.Construct).length > 0;
    // The methods of a named interface answer to each other, as `get` does to `set`. Made-up ones would not.
    const hasBehaviour =
      this.#ownName(type) && properties.some(({ flags }) => flags & this.#enums.SymbolFlags.Method);
    if (signature || isConstructor || hasBehaviour || properties.some(({ name }) => name.startsWith('__@')))
      return unknown(this.#nameOf(type));

    const [index] = checker.getIndexInfosOfType(type);
    if (index && !properties.length)
      return record(this.shapeOf(index.keyType), this.shapeOf(read(index, 'valueType') ?? index.type));
    return this.#fields(properties);
  }

  /** The mapped types whose properties do not say what they are. */
  #utility(type: ts.Type, holder: string): Shape | undefined {
    const { SymbolFlags, TypeFlags } = this.#enums;
    const alias = read<ts.Symbol | undefined>(type, 'aliasSymbol');
    if (!alias || !STANDARD_LIBRARY.test(fileOf(alias.declarations?.[0]))) return undefined;
    const [first] = read<ts.Type[] | undefined>(type, 'aliasTypeArguments') ?? [];
    const symbol = first?.getSymbol();
    const isBuilt =
      symbol && (symbol.flags & SymbolFlags.Class || STANDARD_LIBRARY.test(fileOf(symbol.declarations?.[0])));
    // The methods of a `Readonly<Money>` are still those of `Money`.
    if (alias.name === 'Readonly' && isBuilt) return choice([this.shapeOf(first!, holder)]);
    // A `Record<K, V>` has every `K` that the other arguments may hold.
    const hasOpenKeys = alias.name === 'Record' && first && first.flags & TypeFlags.TypeParameter;
    return hasOpenKeys && !this.#checker.getPropertiesOfType(type).length
      ? unknown(this.#nameOf(type))
      : undefined;
  }

  /** `Money & { tag: string }` is still a `Money`, and an interface that extends `Error` is still an error. */
  #extended(type: ts.Type): Shape | undefined {
    const { SymbolFlags, TypeFlags } = this.#enums;
    const properties = this.#checker.getPropertiesOfType(type);
    const members = type.flags & TypeFlags.Intersection ? read<ts.Type[]>(type, 'types') : [];
    const instance = members.find((each) => (each.getSymbol()?.flags ?? 0) & SymbolFlags.Class);
    // `Pick<Error, 'stack'>` and the like are plain objects, and their symbol is not an interface's.
    const isDeclared = members.length > 0 || !!((type.getSymbol()?.flags ?? 0) & SymbolFlags.Interface);
    const isError = isDeclared && properties.some((each) => each.name === 'stack' && isOfLanguage(each));
    if (!instance && !isError) return undefined;

    const given = instance ? this.#checker.getPropertiesOfType(instance).map(({ name }) => name) : [];
    const rest = properties.filter((each) => !(instance ? given.includes(each.name) : isOfLanguage(each)));
    if (rest.some(({ name, flags }) => flags & SymbolFlags.Method || name.startsWith('__@')))
      return unknown(this.#nameOf(type));
    return group({ is: 'extended' }, [
      instance ? this.shapeOf(instance) : error('Error'),
      this.#fields(rest),
    ]);
  }

  #fields(properties: ts.Symbol[]): Shape {
    const fields = properties.map((property) => this.#property(property));
    return group({ is: 'object', keys: properties.map(({ name }) => name) }, fields);
  }

  #property(symbol: ts.Symbol): Shape {
    const declaration = symbol.valueDeclaration;
    const node = DECLARED_ELSEWHERE.test(fileOf(declaration)) ? undefined : nodeOf(declaration);
    const shape = this.#declared(this.#checker.getTypeOfSymbol(symbol), symbol, node);
    return symbol.flags & this.#enums.SymbolFlags.Optional ? optional(withoutUndefined(shape)) : shape;
  }

  #tuple(type: ts.Type): Shape {
    const { ElementFlags } = this.#enums;
    const { elementFlags } = read<ts.TupleType>(type, 'target');
    return tuple(
      elementFlags.map((flags, index) => {
        const shape = this.shapeOf(this.#argumentsOf(type)[index]!);
        if (flags & ElementFlags.Rest) return list({ is: 'spread' }, shape);
        if (flags & ElementFlags.Variadic) return unknown(this.#nameOf(type));
        return flags & ElementFlags.Optional ? optional(withoutUndefined(shape)) : shape;
      }),
    );
  }

  #instance(type: ts.Type, symbol: ts.Symbol, home: string): Shape {
    const classType = this.#checker.getTypeOfSymbol(symbol);
    const node = DECLARED_ELSEWHERE.test(home)
      ? undefined
      : nodeOf<ts.ClassDeclaration>(symbol.valueDeclaration);
    if (type === classType || !node || node.parent.kind !== this.#enums.SyntaxKind.SourceFile)
      return unknown(this.#nameOf(type));

    const outer = this.#bound;
    const parameters = node.typeParameters?.map((each) => this.#checker.getTypeAtLocation(each)) ?? [];
    const shapes = parameters.map((_, index) => this.shapeOf(this.#argumentsOf(type)[index]!));
    this.#bound = new Map([...outer, ...parameters.map((each, index) => [each, shapes[index]!] as const)]);
    const file = relativePath(this.#root, node.getSourceFile().fileName);
    const makers = this.makersOf(symbol, classType, { file, className: node.name?.text ?? 'default' });
    this.#bound = outer;
    return choice(makers.filter(({ form }) => form?.is === 'instance' && !form.isAsync));
  }

  /** A type guard must tell the truth, and the result of `<T>(item: T) => T` depends on what it is given. */
  #canMakeUp(signature: ts.Signature): boolean {
    const { SyntaxKind, TypeFlags } = this.#enums;
    const node = nodeOf<ts.FunctionTypeNode>(signature.declaration as ts.Declaration);
    if (node?.type?.kind === SyntaxKind.TypePredicate) {
      const { type } = node.type as ts.TypePredicateNode;
      // Nothing can be done with a `T` that would show the guard up.
      return !!type && !!(this.#checker.getTypeAtLocation(type).flags & TypeFlags.TypeParameter);
    }
    const words = textOf(node?.type)?.split(/[^\w$]+/) ?? [];
    return !node?.typeParameters?.some(({ name }) => words.includes(name.text));
  }

  #function(signature: ts.Signature, holder: string): Shape {
    const types = signature.getParameters().map((symbol) => this.#checker.getTypeOfSymbol(symbol));
    return callback({
      holder,
      arity: types.length,
      pair: types.length === 2 && types[0] === types[1] ? this.shapeOf(types[0]!) : undefined,
      result: this.shapeOf(this.#checker.getReturnTypeOfSignature(signature)),
    });
  }

  #argumentsOf(type: ts.Type): readonly ts.Type[] {
    return this.#checker.getTypeArguments(type as ts.TypeReference);
  }

  /** The name that the type was declared under, if it has one. */
  #ownName(type: ts.Type): string | undefined {
    const name = (read<ts.Symbol | undefined>(type, 'aliasSymbol') ?? type.getSymbol())?.name;
    return name && /^[A-Za-z]/.test(name) ? name : undefined;
  }

  #nameOf(type: ts.Type): string {
    return this.#checker.typeToString(type);
  }
}

/** Whether only the language's own library declares it. */
function isOfLanguage({ declarations }: ts.Symbol): boolean {
  return (
    !!declarations?.length && declarations.every((each) => /\/lib\.es\w*(\.\w+)*\.d\.ts$/.test(fileOf(each)))
  );
}

/** What is optional is left out, rather than given as `undefined`. */
function withoutUndefined(shape: Shape): Shape {
  if (shape.kind !== 'choice') return shape;
  const parts = shape.parts.filter(({ kind, value }) => kind !== 'constant' || value !== undefined);
  if (parts.length === shape.parts.length || !parts.length) return shape;
  return parts.length === 1 ? parts[0]! : { ...shape, parts };
}
