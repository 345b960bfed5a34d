// Turns TypeScript's types into shapes.
import type ts from 'typescript';
import { relativePath } from '../../../paths.ts';
import { choice, constant, group, leaf, list, optional, type Shape, tuple, unknown } from '../shape.ts';
import { anything, callback, record, samples, standardShape, template } from '../standard.ts';
import { type Enums, fileOf, nodeOf, read, type Session } from './checker.ts';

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
    if (read(signature, 'thisParameter')) return [unknown('this')];
    return signature.getParameters().map((symbol) => {
      const node = nodeOf<ts.ParameterDeclaration>(symbol.valueDeclaration);
      const type = this.#checker.getTypeOfSymbol(symbol);
      const isOptional = !!node && this.#isOptional(node);
      const element =
        node?.dotDotDotToken && this.#checker.isArrayType(type) ? this.#argumentsOf(type)[0]! : type;
      // Code with no types takes less than everything, and only its author knows what.
      const isUntyped =
        element.flags & this.#enums.TypeFlags.Any && !/\bany\b|\*|\?/.test(annotationOf(node) ?? '');
      const shape = isUntyped
        ? unknown(annotationOf(node) ?? `parameter ${symbol.name}`)
        : this.#declared(type, symbol, node);
      if (!node?.dotDotDotToken) return isOptional ? optional(withoutUndefined(shape)) : shape;
      return shape.form?.is === 'array' ? { ...shape, form: { is: 'spread' } } : shape;
    });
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
    if (flags & (TypeFlags.StringLiteral | TypeFlags.NumberLiteral)) return constant(read(type, 'value'));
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
    if (symbol && STANDARD_LIBRARY.test(home)) {
      const standard = standardShape(symbol.name, (index) =>
        this.shapeOf(this.#argumentsOf(type)[index]!, holder),
      );
      if (standard) return standard;
    }
    if (symbol && symbol.flags & this.#enums.SymbolFlags.Class) return this.#instance(type, symbol, home);

    const [signature] = this.signaturesOf(type);
    const properties = checker.getPropertiesOfType(type);
    if (signature && !properties.length) return this.#function(signature, holder);
    const isConstructor = checker.getSignaturesOfType(type, this.#enums.SignatureKind.Construct).length > 0;
    // The methods of a named interface answer to each other, as `get` does to `set`. Made-up ones would not.
    const hasBehaviour =
      this.#ownName(type) && properties.some(({ flags }) => flags & this.#enums.SymbolFlags.Method);
    if (signature || isConstructor || hasBehaviour || properties.some(({ name }) => name.startsWith('__@')))
      return unknown(this.#nameOf(type));

    const [index] = checker.getIndexInfosOfType(type);
    if (index && !properties.length)
      return record(this.shapeOf(index.keyType), this.shapeOf(read(index, 'valueType') ?? index.type));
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

export function hasModifier(node: ts.Node | undefined, kind: ts.SyntaxKind): boolean {
  return !!(node as ts.MethodDeclaration | undefined)?.modifiers?.some((modifier) => modifier.kind === kind);
}

export function textOf(node: ts.Node | undefined): string | undefined {
  if (!node || node.pos < 0) return undefined;
  // A node's range begins with the comments before it.
  return node
    .getSourceFile()
    .text.slice(node.pos, node.end)
    .replace(/^(\s|\/\/.*|\/\*[^]*?\*\/)*/, '');
}

/** The type as it is written, after a colon or in a JSDoc comment. */
function annotationOf(node: ts.Node | undefined): string | undefined {
  const { type, name, parent } = (node ?? {}) as ts.ParameterDeclaration;
  if (type || !parent || !name || !('text' in name)) return textOf(type);
  const { text } = node!.getSourceFile();
  const comment = text.slice(Math.max(0, text.lastIndexOf('/**', node!.pos)), node!.pos);
  const isOwn = /\.[cm]?jsx?$/.test(node!.getSourceFile().fileName) && !/\*\/[^]*[;}]/.test(comment);
  const tags = isOwn ? [...comment.matchAll(/@param\s+\{(.*)\}\s+\[?([\w$]+)/g)] : [];
  return tags.find(([, , parameter]) => parameter === name.text)?.[1];
}

/** What is optional is left out, rather than given as `undefined`. */
function withoutUndefined(shape: Shape): Shape {
  if (shape.kind !== 'choice') return shape;
  const parts = shape.parts.filter(({ kind, value }) => kind !== 'constant' || value !== undefined);
  if (parts.length === shape.parts.length || !parts.length) return shape;
  return parts.length === 1 ? parts[0]! : { ...shape, parts };
}
