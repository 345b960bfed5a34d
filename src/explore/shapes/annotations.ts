// Shapes from the type annotations in one file, for a host that has no TypeScript checker. It follows the file's own
// aliases, interfaces, enums and classes. What needs inference or a computed type is `unknown`.
import type * as t from '@babel/types';
import { isField, isFunction, keyName, unwrap } from '../../syntax/nodes.ts';
import { numberOf } from '../instrument/constants.ts';
import type { Declaration } from '../instrument/outline.ts';
import type { Model } from '../../model.ts';
import {
  boolean,
  type Call,
  choice,
  constant,
  group,
  type Interface,
  leaf,
  list,
  optional,
  type Shape,
  tuple,
  unknown,
} from './shape.ts';
import { anything, callback, record, standardShape, template } from './standard.ts';

const DEEPEST = 24;

/** What the type parameters in scope stand for. */
type Bound = ReadonlyMap<string, () => Shape>;
type Named = t.TSTypeAliasDeclaration | t.TSInterfaceDeclaration | t.TSEnumDeclaration | t.ClassDeclaration;

const KEYWORDS: Record<string, () => Shape> = {
  TSNumberKeyword: () => leaf('number'),
  TSStringKeyword: () => leaf('string'),
  TSBigIntKeyword: () => leaf('bigint'),
  TSBooleanKeyword: boolean,
  TSNullKeyword: () => constant(null),
  TSUndefinedKeyword: () => constant(undefined),
  TSVoidKeyword: () => constant(undefined),
  TSAnyKeyword: anything,
  TSUnknownKeyword: anything,
  TSObjectKeyword: () => record(leaf('string'), anything()),
};

export class Annotations {
  readonly #model: Model;
  readonly #named = new Map<string, Named>();
  /** The types that are being read, by their text, which stand for a cycle if they come up again. */
  readonly #open = new Map<string, Shape>();

  constructor(model: Model) {
    this.#model = model;
    for (const statement of model.tree.program.body) {
      const node = ('declaration' in statement && statement.declaration) || statement;
      const isNamed = /^(TS(TypeAlias|Interface|Enum)|Class)Declaration$/.test(node.type);
      if (isNamed && (node as Named).id) this.#named.set((node as Named).id!.name, node as Named);
    }
  }

  interfaceOf({ node, name }: Declaration): Interface | undefined {
    if (isFunction(node)) return { calls: [this.#call(node, 'function', name, new Map())] };
    if (node.type !== 'ClassDeclaration' && node.type !== 'ClassExpression') return undefined;
    const bound = this.#bind(node, [], new Map());
    const calls = new Map<string, Shape>();
    for (const member of this.#lineage(node)
      .flatMap(({ body }) => body.body)
      .toReversed()) {
      const fn = isField(member) && member.value ? unwrap(member.value) : member;
      const key = 'key' in member ? keyName(member.key, 'computed' in member && member.computed) : undefined;
      if (!isFunction(fn) || !key || /^([_#]|constructor$)/.test(key) || isHidden(member)) continue;
      const kind = 'kind' in fn && (fn.kind === 'get' || fn.kind === 'set') ? fn.kind : 'method';
      const action = 'static' in member && member.static ? 'static' : kind;
      calls.set(`${action} ${key}`, this.#call(fn, action, key, bound));
    }
    return { maker: this.#maker(node, name, bound), calls: [...calls.values()].reverse() };
  }

  #lineage(node: t.Class): t.Class[] {
    const base = node.superClass?.type === 'Identifier' ? this.#named.get(node.superClass.name) : undefined;
    return base?.type === 'ClassDeclaration' && base !== node ? [node, ...this.#lineage(base)] : [node];
  }

  #maker(node: t.Class, className: string, bound: Bound): Shape {
    const constructor = this.#lineage(node)
      .flatMap(({ body }) => body.body)
      .find(
        (member): member is t.ClassMethod => member.type === 'ClassMethod' && member.kind === 'constructor',
      );
    if (('abstract' in node && node.abstract) || (constructor && isHidden(constructor)))
      return unknown(className);
    const parts = constructor?.params.map((parameter) => this.#parameter(parameter, bound)) ?? [];
    return group({ is: 'instance', file: this.#model.source.file, className, parameters: [] }, parts);
  }

  #call(fn: t.Function, action: Call['action'], member: string, outer: Bound): Shape {
    const bound = this.#bind(fn, [], outer);
    const isAsync =
      !!fn.async || (!!fn.returnType && /^:\s*Promise</.test(this.#model.source.textOf(fn.returnType)));
    const parts = fn.params.map((parameter) => this.#parameter(parameter, bound));
    return group({ is: 'call', action, member, isAsync, yields: !!fn.generator, parameters: [] }, parts);
  }

  #parameter(node: t.Node, bound: Bound): Shape {
    if (node.type === 'TSParameterProperty') return this.#parameter(node.parameter, bound);
    if (node.type === 'AssignmentPattern')
      return optional(typeIn(node.left) ? this.#parameter(node.left, bound) : shapeLike(node.right));
    const name = node.type === 'Identifier' ? node.name : this.#model.source.textOf(node);
    const type = typeIn(node);
    const shape = type ? this.#shape(type, bound, name) : unknown(`parameter ${name}`);
    if (node.type === 'RestElement' && shape.form) return { ...shape, form: { is: 'spread' } };
    return 'optional' in node && node.optional ? optional(shape) : shape;
  }

  #bind(node: t.Node, given: t.TSType[], outer: Bound): Bound {
    const { typeParameters } = node as { typeParameters?: t.TSTypeParameterDeclaration | null };
    const own = (typeParameters?.params ?? []).map(({ name, constraint }, index) => {
      const type = given[index] ?? constraint;
      return [name, () => (type ? this.#shape(type, outer) : leaf('number'))] as const;
    });
    return new Map([...outer, ...own]);
  }

  #shape(type: t.Node, bound: Bound, holder = ''): Shape {
    const inner = (each: t.Node): Shape => this.#shape(each, bound, holder);
    switch (type.type) {
      case 'TSParenthesizedType':
        return inner(type.typeAnnotation);
      case 'TSTypeOperator':
        return type.operator === 'readonly' ? inner(type.typeAnnotation) : this.#unknown(type);
      case 'TSLiteralType':
        return this.#literal(type.literal, bound);
      case 'TSUnionType':
        return choice(type.types.map(inner));
      case 'TSArrayType':
        return list({ is: 'array' }, inner(type.elementType));
      case 'TSTupleType':
        return tuple(type.elementTypes.map(inner));
      case 'TSNamedTupleMember':
        return type.optional ? optional(inner(type.elementType)) : inner(type.elementType);
      case 'TSOptionalType':
        return optional(inner(type.typeAnnotation));
      case 'TSRestType':
        return { ...inner(type.typeAnnotation), form: { is: 'spread' } };
      case 'TSTypeLiteral':
        return this.#object(type.members, bound);
      case 'TSIntersectionType':
        return merged(type.types.map(inner)) ?? this.#unknown(type);
      case 'TSFunctionType':
        return this.#function(type, bound, holder);
      case 'TSTypeReference':
        return this.#reference(type, type.typeName, bound);
      default:
        return KEYWORDS[type.type]?.() ?? this.#unknown(type);
    }
  }

  #literal(node: t.Node, bound: Bound): Shape {
    if (node.type === 'TemplateLiteral') {
      const holes = node.expressions.map((hole) => this.#shape(hole, bound));
      return template(
        node.quasis.map(({ value }) => value.cooked ?? ''),
        holes,
      );
    }
    if (node.type === 'BigIntLiteral') return constant(BigInt(node.value));
    return constant(
      node.type === 'StringLiteral' || node.type === 'BooleanLiteral' ? node.value : numberOf(node),
    );
  }

  #object(members: t.TSTypeElement[], bound: Bound): Shape {
    const [first] = members;
    if (first?.type === 'TSIndexSignature' && members.length === 1)
      return record(this.#parameter(first.parameters[0]!, bound), this.#shape(typeIn(first)!, bound));
    const keys = members.map((member) => ('key' in member && keyName(member.key, member.computed)) || '');
    const parts = members.map((member, index) => {
      const type = typeIn(member);
      if (!type || !keys[index]) return this.#unknown(member);
      const shape =
        member.type === 'TSMethodSignature'
          ? this.#function(member, bound, keys[index])
          : this.#shape(type, bound, keys[index]);
      return 'optional' in member && member.optional ? optional(shape) : shape;
    });
    return group({ is: 'object', keys }, parts);
  }

  #function(type: t.TSFunctionType | t.TSMethodSignature, bound: Bound, holder: string): Shape {
    const types = type.parameters.map(typeIn);
    const [first, second] = types.map((each) => each && this.#model.source.textOf(each));
    const pair = types.length === 2 && first && first === second ? this.#shape(types[0]!, bound) : undefined;
    return callback({ holder, arity: types.length, pair, result: this.#shape(typeIn(type)!, bound) });
  }

  #reference(type: t.TSTypeReference | t.TSExpressionWithTypeArguments, id: t.Node, bound: Bound): Shape {
    const name = this.#model.source.textOf(id);
    const given = type.typeParameters?.params ?? [];
    const argument = (index: number): Shape => (given[index] ? this.#shape(given[index], bound) : anything());
    const declaration = this.#named.get(name);
    if (bound.has(name) || !declaration)
      return (
        bound.get(name)?.() ??
        utilityShape(name, argument) ??
        standardShape(name, argument) ??
        this.#unknown(type)
      );

    const key = this.#model.source.textOf(type);
    const known = this.#open.get(key);
    if (known || this.#open.size > DEEPEST) return known ?? unknown(name);
    const shape = leaf('unknown');
    this.#open.set(key, shape);
    Object.assign(shape, this.#declared(declaration, this.#bind(declaration, given, bound)));
    this.#open.delete(key);
    return shape;
  }

  #declared(node: Named, bound: Bound): Shape {
    if (node.type === 'TSTypeAliasDeclaration') return this.#shape(node.typeAnnotation, bound);
    if (node.type === 'ClassDeclaration') return this.#maker(node, node.id!.name, bound);
    if (node.type === 'TSEnumDeclaration') {
      let last = -1;
      const valueOf = ({ initializer }: t.TSEnumMember): string | number =>
        initializer?.type === 'StringLiteral'
          ? initializer.value
          : (last = (initializer ? numberOf(initializer) : undefined) ?? last + 1);
      return choice(node.members.map((member) => constant(valueOf(member))));
    }
    if (node.body.body.some(({ type }) => type === 'TSMethodSignature')) return unknown(node.id.name);
    const bases = node.extends?.map((base) => this.#reference(base, base.expression, bound)) ?? [];
    return merged([...bases, this.#object(node.body.body, bound)]) ?? unknown(node.id.name);
  }

  #unknown(node: t.Node): Shape {
    return unknown(this.#model.source.textOf(node));
  }
}

function typeIn(node: t.Node): t.TSType | undefined {
  return (node as { typeAnnotation?: t.TSTypeAnnotation | null }).typeAnnotation?.typeAnnotation;
}

function isHidden(member: t.Node): boolean {
  return 'accessibility' in member && /private|protected/.test(member.accessibility ?? '');
}

/** For a parameter whose type is that of its default value. */
function shapeLike(value: t.Node): Shape {
  if (numberOf(value) !== undefined) return leaf(value.type === 'BigIntLiteral' ? 'bigint' : 'number');
  if (value.type === 'StringLiteral') return leaf('string');
  return value.type === 'BooleanLiteral' ? boolean() : leaf('absent');
}

function merged(shapes: Shape[]): Shape | undefined {
  if (shapes.length === 1) return shapes[0];
  if (!shapes.every(({ form }) => form?.is === 'object')) return undefined;
  const fields = new Map(
    shapes.flatMap(({ form, parts }) =>
      (form as { keys: string[] }).keys.map((key, index) => [key, parts[index]!]),
    ),
  );
  return group({ is: 'object', keys: [...fields.keys()] }, [...fields.values()]);
}

function utilityShape(name: string, argument: (index: number) => Shape): Shape | undefined {
  if (name === 'Readonly') return argument(0);
  if (name === 'Partial') {
    const whole = argument(0);
    return whole.form?.is === 'object' ? group(whole.form, whole.parts.map(optional)) : whole;
  }
  if (name !== 'Record') return undefined;
  const key = argument(0);
  const options = key.kind === 'choice' ? key.parts : [key];
  if (!options.every(({ kind }) => kind === 'constant')) return record(key, argument(1));
  return group(
    { is: 'object', keys: options.map(({ value }) => String(value)) },
    options.map(() => argument(1)),
  );
}
