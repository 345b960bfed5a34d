// Whether a type that the checker has inferred can be written at a place. Its text may name what the file cannot
// see, such as an interface that another module does not export, or have no syntax at all: `(Anonymous class)`.
import type ts from 'typescript';

// TypeScript's `SymbolFlags`. The enum is not imported, since TypeScript is the user's.
const TYPE_OR_NAMESPACE = 788968 | 1920;
const VALUE = 111551;
const TYPE_PARAMETER = 262144;
const ALIAS = 2097152;

/** The checker notes on each name that it writes what that stands for. */
type Name = ts.Identifier & { symbol?: ts.Symbol };

/** `written` is the checker's own syntax for the type, if it has one. */
export function isInScope(
  checker: ts.TypeChecker,
  written: ts.TypeNode | undefined,
  place: ts.Node,
): boolean {
  const declarationOf = (symbol: ts.Symbol): ts.Declaration | undefined =>
    (symbol.flags & ALIAS ? checker.getAliasedSymbol(symbol) : symbol).declarations?.[0];

  function isVisible(name: ts.EntityName, meaning: number): boolean {
    if ('left' in name) return isVisible(name.left, meaning);
    const { text, symbol } = name as Name;
    // A type parameter is the function's own, or is declared within the type.
    if (symbol && symbol.flags & TYPE_PARAMETER) return true;
    const found = checker.resolveName(text, place, meaning, false);
    return !!found && (!symbol || declarationOf(found) === declarationOf(symbol));
  }

  function namesWhatIsHidden(node: ts.Node): boolean {
    if ('typeName' in node && !isVisible(node.typeName as ts.EntityName, TYPE_OR_NAMESPACE)) return true;
    if ('exprName' in node && !isVisible(node.exprName as ts.EntityName, VALUE)) return true;
    return !!node.forEachChild(namesWhatIsHidden);
  }

  return !!written && !namesWhatIsHidden(written);
}
