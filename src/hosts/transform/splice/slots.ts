/* The places in which a type of node holds its children, and what splicing may do in each. */

import * as t from '@babel/types';
import { MISSING_PARENTHESES } from './casts.ts';

export type Slots = Record<string, t.Node | (t.Node | null)[] | null | undefined>;

export interface Slot {
  key: string;
  /** It holds statements or class members. */
  isList: boolean;
  /** It takes any expression but a sequence without parentheses. */
  takesAnyValue: boolean;
  /** It is in the head of a `for`, where an `in` needs parentheses. */
  isLoopHead: boolean;
  /** The types of child that need parentheses here, which the generator would not print. */
  parenthesizes: Set<t.Node['type']> | undefined;
}

const LIST_KEYS: Partial<Record<t.Node['type'], string>> = {
  Program: 'body',
  BlockStatement: 'body',
  StaticBlock: 'body',
  TSModuleBlock: 'body',
  ClassBody: 'body',
  SwitchCase: 'consequent',
};

const VALUE_KEYS: Partial<Record<t.Node['type'], string>> = {
  VariableDeclarator: 'init',
  AssignmentExpression: 'right',
  ReturnStatement: 'argument',
};

const LOOP_HEAD_KEYS: Partial<Record<t.Node['type'], string>> = {
  ForStatement: 'init',
  ForInStatement: 'left',
  ForOfStatement: 'left',
};

const known = new Map<string, Slot[]>();

export function slotsOf(type: t.Node['type']): Slot[] {
  let slots = known.get(type);
  if (!slots) {
    slots = t.VISITOR_KEYS[type]!.map((key) => ({
      key,
      isList: key === LIST_KEYS[type],
      takesAnyValue: key === VALUE_KEYS[type],
      isLoopHead: key === LOOP_HEAD_KEYS[type],
      parenthesizes: key === MISSING_PARENTHESES[type]?.key ? MISSING_PARENTHESES[type].around : undefined,
    }));
    known.set(type, slots);
  }
  return slots;
}
