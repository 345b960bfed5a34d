import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import contracts from 'contract.macro/babel';
import { babel, resolveTool } from '../support/babel.js';
import { annotate } from './annotate.js';
import { filesIn, installed } from './workspace.js';
import { isLibraryCode } from './zod.js';

/* With checks off, zod's sources must compile to the same text as they do without contracts. */

/** Placing a contract adds braces to a loop or an arrow that has none, so both sides get them. */
function addBraces() {
  const ensureBlock = (nodePath) => void nodePath.ensureBlock();
  return { visitor: { 'Loop|ArrowFunctionExpression': ensureBlock } };
}

function compile(code, filename, plugins) {
  return babel.transformSync(code, {
    filename,
    babelrc: false,
    configFile: false,
    // A comment changes the layout, and some end up between a contract and its body.
    parserOpts: { attachComment: false },
    compact: false,
    plugins: [...plugins, addBraces],
    presets: [[resolveTool('@babel/preset-typescript'), { allowDeclareFields: true }]],
  }).code;
}

export async function checkOff(forms) {
  const folder = path.join(installed('zod'), 'src');
  const files = filesIn(folder).filter(isLibraryCode);
  for (const form of forms) {
    const placed = { headers: 0, blocks: 0, loops: 0, classes: 0 };
    for (const name of files) {
      const filename = path.join(folder, name);
      const source = fs.readFileSync(filename, 'utf8');
      const annotated = annotate(source, { isTypeScript: true, form, placed });
      const off = compile(annotated, filename, [[contracts, { mode: 'off' }]]);
      assert.equal(off, compile(source, filename, []), `${name} differs in the ${form} form`);
    }
    const count = Object.values(placed).reduce((sum, each) => sum + each);
    assert.ok(count > 0, 'no contract was placed');
    console.log(
      `zod, ${form} form, off: ${count.toLocaleString('en')} contracts leave ${files.length} files as they were`,
    );
  }
}
