// For `list.every(test)`, where compiled code can learn the failing item only by putting a callback of its own around
// `test`.

/** Another object's `every` may want its argument for more than calling it, so it must get the very one. */
export function canWrap(list: unknown, test: unknown): boolean {
  return typeof test === 'function' && (Array.isArray(list) || ArrayBuffer.isView(list));
}
