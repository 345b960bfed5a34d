// For a method with a computed name, of which only the running program can tell whether it is checked.

/** A disposed object need not be valid, so these methods are checked on entry only. */
export function isDisposal(key: unknown): boolean {
  return key === Symbol.dispose || key === Symbol.asyncDispose;
}

/** A name that starts with `_` is not public. */
export function isHidden(key: unknown): boolean {
  return typeof key === 'string' && key.startsWith('_');
}
