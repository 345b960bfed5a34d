// eslint-disable-next-line @typescript-eslint/no-require-imports -- a macro is loaded as CommonJS
const { createMacro } = require('babel-plugin-macros');

/** `twice(x)` becomes `x * 2`, in nodes that have no location. */
module.exports = createMacro(({ references, babel: { types } }) => {
  for (const { parentPath: call } of references.default.toReversed())
    call.replaceWith(types.binaryExpression('*', call.node.arguments[0], types.numericLiteral(2)));
});
