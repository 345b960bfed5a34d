// The package's `main`. Tools that ignore `exports` pair it with the public types, which have a default export
// beside named ones. A lone default would be built as `module.exports = …`, and disagree with them.
export { default, default as contract } from './macro.ts';
