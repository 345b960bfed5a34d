// What the scope analysis knows of a variable.
import type * as t from '@babel/types';

export type Variable = t.Identifier | t.JSXIdentifier;

export interface Binding {
  name: string;
  /** `static`: an import, an enum or a namespace, which other tools may resolve at build time. */
  kind: 'parameter' | 'variable' | 'static';
  /** The function of a parameter; else the block, loop, class or program that holds the variable. */
  owner: t.Node;
  declarations: t.Identifier[];
  references: Variable[];
  /** The places that give it a new value. */
  writes: t.Node[];
}
