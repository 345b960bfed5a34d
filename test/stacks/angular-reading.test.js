// What TypeScript reads under `contract.macro/angular`. It needs no Angular.
import { expect, test } from 'vitest';
import { projectWithTools } from '../hosts/support/project.js';

const OPENINGS = [
  '',
  '\n',
  '// Copyright\n',
  '/* eslint-disable */\n',
  '/*\n * See https://example.com\n */\n',
  "import 'node:os'\n",
  "import 'node:os';\n",
  "import {\n} from 'node:os';\n",
];

const READER = `import ts from 'typescript';
for (const file of process.argv.slice(2)) {
  const text = ts.sys.readFile(file);
  const { checkJsDirective } = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  ts.sys.writeFile(file + '.js', text);
  await import('./' + file + '.js');
  console.log('checks types:', checkJsDirective.enabled);
}`;

test.each(['\n', '\r\n'])(
  'a file keeps its lines, however it opens, with the line ending %j',
  async (ending) => {
    const source = (opening) =>
      `${opening}import { assert } from 'contract.macro'
    const count = 1
    try { assert(count < 0); } catch (error) { console.log(error.location.line - new Error().stack.match(/:(\\d+):\\d+/)[1]); }`;
    const files = Object.fromEntries(
      OPENINGS.map((opening, index) => [`${index}.ts`, source(opening).replaceAll('\n', ending)]),
    );
    const args = ['--import', 'contract.macro/angular', 'read.js', ...Object.keys(files)];
    const output = await projectWithTools({ ...files, 'read.js': READER }).run('node', args);
    expect(output).toBe(OPENINGS.map(() => '0\nchecks types: false').join('\n'));
  },
);
