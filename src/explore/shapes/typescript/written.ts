// Reads what a declaration says in the source, where the checker does not tell.
import type ts from 'typescript';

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
export function annotationOf(node: ts.Node | undefined): string | undefined {
  const { type, name, parent } = (node ?? {}) as ts.ParameterDeclaration;
  if (type || !parent || !name || !('text' in name)) return textOf(type);
  const tags = [...commentOn(node!).matchAll(/@param\s+\{(.*)\}\s+\[?([\w$]+)/g)];
  return tags.find(([, , parameter]) => parameter === name.text)?.[1];
}

/** The JSDoc comment of the function that a parameter is in, in a JavaScript file. */
export function commentOn(parameter: ts.Node): string {
  const { text, fileName } = parameter.getSourceFile();
  // An earlier parameter may have braces of its own.
  const { pos } = (parameter.parent as Partial<ts.SignatureDeclaration>).parameters?.[0] ?? parameter;
  const comment = text.slice(Math.max(0, text.lastIndexOf('/**', pos)), pos);
  return /\.[cm]?jsx?$/.test(fileName) && !/\*\/[^]*[;}]/.test(comment) ? comment : '';
}
