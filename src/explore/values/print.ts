// Writes a recipe as the code that makes it, for pasting into a test. `build.ts` makes the same value directly.
import type { Shape } from '../shapes/shape.ts';
import { type Builder, REJECTION } from './build.ts';
import { accessTo, isIdentifier, literal, localName, parameterName } from './literals.ts';
import { chosen, type Value } from './value.ts';

export class Printer {
  /** TypeScript may reject the code, though it makes a value of the right type. */
  isLooselyTyped = false;
  /** It has a value from the user's arbitrary, which is printed only as well as fast-check can. */
  hasGiven = false;
  /** The user's classes and enums that the code mentions. */
  readonly imports: { file: string; name: string }[] = [];
  /** The statements that must come before the code, for objects that it mentions twice. */
  readonly declarations: string[] = [];
  readonly #shared = new Map<Value, string>();
  readonly #calls: Builder['calls'];
  readonly #printGiven: (shape: Shape, recipe: string) => string;

  /** `calls` comes from the builder of a run of this input. */
  constructor(calls: Builder['calls'], printGiven: (shape: Shape, recipe: string) => string) {
    this.#calls = calls;
    this.#printGiven = printGiven;
  }

  /** The items of an array, or the arguments of a call. */
  printAll(parts: readonly Value[]): string {
    const values = parts
      .map(chosen)
      .flatMap((value) => (isSpread(value) && value.shape.kind !== 'given' ? value.parts : value));
    const last = values.findLastIndex(({ shape }) => shape.kind !== 'absent');
    return values
      .slice(0, last + 1)
      .map((value) => (isSpread(value) ? this.print(value).replace(/^\[|\]$/g, '') : this.print(value)))
      .join(', ');
  }

  print(recipe: Value): string {
    const value = chosen(recipe);
    if (!value.isShared) return this.#write(value);
    if (!this.#shared.has(value)) {
      const code = this.#write(value);
      const name = `shared${this.#shared.size + 1}`;
      this.#shared.set(value, name);
      // On its own, `{ kind: 'box' }` has a `kind` of any string.
      this.isLooselyTyped = true;
      this.declarations.push(`const ${name} = ${code}`);
    }
    return this.#shared.get(value)!;
  }

  #write(value: Value): string {
    const { shape, parts } = value;
    if (shape.kind === 'given') {
      this.hasGiven = this.isLooselyTyped = true;
      return this.#printGiven(shape, value.atom as string);
    }
    const { form } = shape;
    if (!form) return this.#primitive(value);

    switch (form.is) {
      case 'object':
        return this.#object(parts.map((part, index) => [form.keys[index]!, part]));
      case 'record':
        return this.#object(parts.map(({ parts: [key, item] }) => [textOf(key!), item!]));
      case 'set':
      case 'map':
        return `new ${form.is === 'set' ? 'Set' : 'Map'}(${parts.length ? `[${this.printAll(parts)}]` : ''})`;
      case 'iterator':
        return `(${parts[0]!.atom ? 'async ' : ''}function* () { yield* ${this.print(parts[1]!)}; })()`;
      case 'date':
        return `new Date('${new Date(parts[0]!.atom as number).toISOString().replace('T00:00:00.000Z', '')}')`;
      case 'url':
        return `new URL(${this.printAll(parts)})`;
      case 'error':
        return `new ${form.type}(${this.printAll(parts)})`;
      case 'extended':
        return `Object.assign(${this.printAll(parts)})`;
      case 'text':
        return literal(textOf(value));
      case 'bytes':
        return `${form.type}.from([${this.printAll(parts)}])`;
      case 'sample':
        return form.code;
      case 'promise':
        return this.#promise(parts);
      case 'callback':
        return this.#callback(value, form.arity);
      case 'instance':
        this.imports.push({ file: form.file, name: form.className });
        return `${form.factory ? `${localName(form.className)}.${form.factory}` : `new ${localName(form.className)}`}(${this.printAll(parts)})`;
      default:
        return `[${this.printAll(parts)}]`;
    }
  }

  #primitive({ shape: { enumMember }, atom }: Value): string {
    if (typeof enumMember !== 'object') {
      this.isLooselyTyped ||= !!enumMember && typeof atom === 'string';
      return literal(atom);
    }
    const { file, enumName, name } = enumMember;
    this.imports.push({ file, name: enumName });
    return enumName + accessTo(name);
  }

  #object(entries: [string, Value][]): string {
    const present = [...new Map(entries)].filter(([, value]) => chosen(value).shape.kind !== 'absent');
    const fields = present.map(([key, value]) => `${keyFor(key)}: ${this.print(value)}`);
    return fields.length ? `{ ${fields.join(', ')} }` : '{}';
  }

  #promise([delay, value, rejects]: readonly Value[]): string {
    const verb = chosen(rejects!).atom ? 'reject' : 'resolve';
    const outcome = verb === 'reject' ? `new Error('${REJECTION}')` : this.print(value!);
    if (!delay!.atom) return `Promise.${verb}(${outcome === 'undefined' ? '' : outcome})`;
    const parameters = verb === 'reject' ? '_, reject' : 'resolve';
    const rest = outcome === 'undefined' ? '' : `, ${outcome}`;
    return `new Promise((${parameters}) => setTimeout(${verb}, ${delay!.atom}${rest}))`;
  }

  #callback(value: Value, arity: number): string {
    const results = value.parts.map((result) => this.print(result).replace(/^\{.*/s, '($&)'));
    if (!arity && results.length > 1) {
      this.isLooselyTyped = true;
      const turns = results.map((result) => `() => ${result}`).join(', ');
      return `((turn) => () => [${turns}][turn++ % ${results.length}]())(0)`;
    }
    const cases = [...(this.#calls.get(value) ?? [])]
      .map(([condition, index]) => [condition, results[index]])
      .filter(([, result]) => result !== results[0])
      .map(([condition, result]) => `${condition} ? ${result} : `);
    const parameters = Array.from({ length: cases.length && arity }, (_, index) => parameterName(index));
    return `(${parameters.join(', ')}) => ${cases.join('')}${results[0]}`;
  }
}

function isSpread({ shape }: Value): boolean {
  return shape.form?.is === 'spread';
}

function textOf(recipe: Value): string {
  const { atom, parts } = chosen(recipe);
  return parts.length ? parts.map(textOf).join('') : String(atom);
}

function keyFor(key: string): string {
  // Written plainly, this key would set the prototype.
  if (key === '__proto__') return "['__proto__']";
  return isIdentifier(key) ? key : literal(key);
}
