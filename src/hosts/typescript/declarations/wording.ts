// Pairs a declaration and its members with their source, and says each contract in the words of `spec`.
import * as t from '@babel/types';
import { code } from '../../../spec/escape.ts';
import type { FunctionEntry, InterfaceEntry } from '../../../spec/format.ts';
import { contractOf } from '../../../spec/markdown.ts';
import type { Declared } from './outline.ts';
import type { Source } from './source.ts';

/** What a declaration was made from: all that has its name in one scope of a source file. */
export interface Origin {
  source: Source;
  written: Declared[];
}

/** Blocks of Markdown for the comment before a node. */
export interface Note {
  node: t.Node;
  blocks: string[];
}

export function notesFor(declared: Declared, { source, written }: Origin): Note[] {
  const entry = written.map((item) => source.entryOf(item)).find(Boolean);
  if (entry?.type === 'interface') return interfaceNotes(declared, entry);
  if (declared.kind === 'interface') return typeNotes(declared, source, written);

  // tsc declares an object in a JavaScript file as a namespace.
  const members = written.filter(({ kind }) => kind !== 'interface').flatMap((item) => item.members);
  const inner = declared.members.flatMap((member) =>
    notesFor(member, { source, written: members.filter(({ name }) => name === member.name) }),
  );
  if (!entry || declared.kind === 'namespace') return inner;
  if (entry.type !== 'class') return [{ node: declared.node, blocks: functionBlocks(declared, entry) }];
  if (!entry.marked) return inner;
  const inherits = entry.extends !== null || entry.implements.length > 0;
  return [{ node: declared.node, blocks: contractOf(entry) }, ...(inherits ? inner.map(overriding) : inner)];
}

/** An editor shows a base's comment only for a method that has none of its own. */
function overriding({ node, blocks }: Note): Note {
  const mayOverride =
    blocks.length && t.isTSDeclareMethod(node) && !node.static && node.kind !== 'constructor';
  return {
    node,
    blocks: mayOverride ? [...blocks, 'If it overrides a method, that contract applies too.'] : blocks,
  };
}

/** An overload, or an interface's method, may give the parameters other names than the clauses use. */
function functionBlocks({ parameters }: Declared, entry: FunctionEntry): string[] {
  const blocks = contractOf(entry);
  const names = entry.signature!.parameters.map(({ name, rest }) => ({ name, rest }));
  const differs = parameters?.some((name, index) => name && name !== names[index]?.name);
  if (!blocks.length || !differs || !names.length) return blocks;
  const list = names.map(({ name, rest }) => (rest ? `...${name}` : name)).join(', ');
  return [`With the parameters named ${code(`(${list.replace(/\s+/g, ' ')})`)}:`, ...blocks];
}

/** The value of `contract.interface` lists every method's contract. A type of the same name has them on its methods. */
function interfaceNotes(declared: Declared, { methods }: InterfaceEntry): Note[] {
  if (declared.kind === 'interface') {
    return declared.members.flatMap((member) => {
      const method = methods.find((entry) => memberName(entry) === member.name);
      return method ? { node: member.node, blocks: functionBlocks(member, method) } : [];
    });
  }
  const blocks = methods.flatMap((method) => [
    code(method.signature!.text.replace(/\s+/g, ' ')),
    ...contractOf(method),
  ]);
  return [{ node: declared.node, blocks }];
}

/** A type also gets the contract of a `contract.interface<Type>` with another name, if only one names it. */
function typeNotes(declared: Declared, source: Source, written: Declared[]): Note[] {
  const entries = source.outline
    .filter(({ value }) => written.length && typeArgumentOf(value) === written[0]!.name)
    .map((item) => source.entryOf(item))
    .filter((entry) => entry?.type === 'interface');
  return entries.length === 1 ? interfaceNotes(declared, entries[0]!) : [];
}

function typeArgumentOf(node: t.Node | undefined): string | undefined {
  const type = t.isCallExpression(node) ? node.typeParameters?.params[0] : undefined;
  return t.isTSTypeReference(type) && t.isIdentifier(type.typeName) ? type.typeName.name : undefined;
}

/** `get size` for the getter `Sized.size`. */
function memberName({ name, signature }: FunctionEntry): string {
  const key = name.replace(/^[^.[]*\.?/, '');
  return signature!.kind === 'get' || signature!.kind === 'set' ? `${signature!.kind} ${key}` : key;
}
