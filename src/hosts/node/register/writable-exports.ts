/*
 * SWC makes each export of a CommonJS module a getter, which a test cannot stub. tsc makes plain properties of them, so
 * a last statement does that here for those that never change.
 */

/** The statement to put after the lowered module, or nothing if it has no such export. */
export function writableExports(names: string[]): string {
  if (!names.length) return '';
  // The getters cannot be redefined, so the module gets a new object. Node looks through the text for the names that
  // it exports, and would forget those of an `export *` at a plain `module.exports =`.
  return `
;if (module.exports === exports) {
  const all = ({}).constructor.getOwnPropertyDescriptors(exports);
  for (const name of ${JSON.stringify(names)})
    if (all[name]) all[name] = { value: exports[name], writable: true, enumerable: true, configurable: true };
  module['exports'] = ({}).constructor.defineProperties({}, all);
}`;
}
