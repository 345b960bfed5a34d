/* An ES module that stands in for a file which `require` has loaded, or will load. */

/** `whole` says whether the default export is all that `require` gives, or its property `default`. */
export function facadeOf(filename: string, keys: string[], { whole }: { whole: boolean }): string {
  const names = keys
    .filter((key) => !(whole && key === 'default') && !/\p{Surrogate}/u.test(key))
    .map((key) => JSON.stringify(key));
  return [
    "import { createRequire } from 'node:module';",
    `const loaded = createRequire(import.meta.url)(${JSON.stringify(filename)});`,
    whole ? 'export default loaded;' : '',
    ...names.map((name, index) => `const _${index} = loaded[${name}]; export { _${index} as ${name} };`),
  ].join('\n');
}
