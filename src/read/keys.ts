// Reads the keys of a contract's object literal, and the settings among them.
import type * as t from '@babel/types';
import type { Diagnostics } from '../diagnostics.ts';
import { rewriting } from '../edits.ts';
import { KINDS, MODES, everyKind, type Mode, type Modes } from '../options.ts';
import { keyName, stringOf, unwrap } from '../syntax/nodes.ts';
import { isLikely, nearest } from '../wording.ts';

export interface Entry {
  property: t.ObjectMember;
  /** The value, or the method itself. */
  value: t.Node;
}

/** The entries of a literal whose keys must be known at compile time. */
export function readKeys(
  object: t.ObjectExpression,
  valid: readonly string[],
  errors: Diagnostics,
): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  for (const property of object.properties) {
    if (property.type === 'SpreadElement') errors.add(property, 'spread');
    else if (property.computed) errors.add(property.key, 'computed-key');
    else {
      const key = keyName(property.key, false) ?? errors.quote(property.key);
      if (!valid.includes(key)) rejectKey(object, property, key, valid, errors);
      else if (entries.has(key)) errors.add(property.key, 'repeated-key', key);
      else
        entries.set(key, {
          property,
          value: property.type === 'ObjectMethod' ? property : unwrap(property.value),
        });
    }
  }
  return entries;
}

function rejectKey(
  object: t.ObjectExpression,
  property: t.ObjectMember,
  key: string,
  valid: readonly string[],
  errors: Diagnostics,
): void {
  const meant = nearest(key, valid);
  const isTaken = object.properties.some(
    (other) => 'key' in other && keyName(other.key, other.computed) === meant,
  );
  const isShorthand = property.type === 'ObjectProperty' && property.shorthand;
  const renaming =
    isLikely(key, meant) && !isTaken && rewriting(property.key, isShorthand ? `${meant}: ${key}` : meant);
  errors.addFixable(property.key, [renaming], 'unknown-key', key, meant, valid.join(', '));
}

function readMode(value: t.Node, errors: Diagnostics): Mode | undefined {
  const text = value.type === 'BooleanLiteral' ? String(value.value) : stringOf(value);
  const meant = text && (nearest(text, MODES) as Mode);
  if (meant && meant === text) return meant;
  const offer = !!meant && isLikely(text, meant) && rewriting(value, `'${meant}'`);
  return errors.addFixable(value, [offer], 'not-a-literal', '`mode`', "'enforce', 'observe' or 'off'");
}

export function readModes(entry: Entry | undefined, errors: Diagnostics): Partial<Modes> {
  if (!entry) return {};
  if (entry.value.type !== 'ObjectExpression') return everyKind(readMode(entry.value, errors) ?? 'enforce');
  return Object.fromEntries(
    [...readKeys(entry.value, KINDS, errors)].map(([kind, { value }]) => [kind, readMode(value, errors)]),
  );
}

export function readInvariantOnEntry(entry: Entry | undefined, errors: Diagnostics): boolean | undefined {
  if (entry?.value.type === 'BooleanLiteral') return entry.value.value;
  return entry && errors.add(entry.value, 'not-a-literal', '`invariantOnEntry`', '`true` or `false`');
}
