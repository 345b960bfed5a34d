import is from 'node:assert/strict';
import { vi } from 'vitest';
import { compile, importFile, MACRO_IMPORT, newFolder, runtime, thrownBy, write } from './project.js';

/** The fenced blocks of a Markdown text. test/fixtures/README.md describes their info strings. */
export function blocksOf(markdown) {
  return [...markdown.matchAll(/^```(\w+)(.*)\n([^]*?)^```$/gm)].map(([, language, info, code]) => ({
    language,
    info,
    name: /^ ([\w./-]+\.\w+)/.exec(info)?.[1] ?? `case.${language}`,
    options: JSON.parse(/\{.*\}/.exec(info)?.[0] ?? '{}'),
    code,
  }));
}

/** The import goes on the first line, so that line numbers stay those of the block. */
export const withImport = (code) => (code.includes("'contract.macro'") ? code : MACRO_IMPORT + code);

function requireViolation(error) {
  if (!(error instanceof runtime.ContractViolation)) throw error;
  return error;
}

export function installGlobals() {
  const logged = [];
  const warned = [];
  runtime.setViolationHandler(undefined);
  globalThis[Symbol.for('contract.macro')].said.clear();
  vi.spyOn(console, 'warn').mockImplementation((text) => warned.push(text));
  Object.assign(globalThis, {
    is,
    log: (entry) => logged.push(entry) > 0,
    trace: () => logged.splice(0).join(' '),
    warnings: () => warned.splice(0),
    violation: (run) => requireViolation(thrownBy(run)),
    said: ({ message }) => message.split('\n  ').slice(1, -2),
    rejection: (promise) => promise.then(() => is.fail('expected a rejection'), requireViolation),
    observed() {
      const seen = [];
      runtime.setViolationHandler((violation) => seen.push(violation));
      return seen;
    },
  });
}

/** A line that ends in `// error: code` must fail to compile, there and with that code, in every mode. */
export function expectCompileError({ name, code, options }, door) {
  const lines = code.split('\n');
  const index = lines.findIndex((line) => /\/\/ error: [\w-]+$/.test(line));
  if (index < 0) return undefined;
  for (const mode of ['enforce', 'off']) {
    const error = thrownBy(() => compile(withImport(code), { name, door, options: { ...options, mode } }));
    if (error.name !== 'MacroError') throw error;
    is.deepEqual([error.code, error.loc.line], [lines[index].split(' ').at(-1), index + 1], error.message);
    for (const part of [`${name}:${index + 1}:${error.loc.column + 1}`, error.frame, `Fix: ${error.fix}`])
      is.ok(error.message.includes(part));
    is.match(error.frame, /\^/);
    is.doesNotMatch(error.stack, /^ {4}at /m);
  }
  return lines[index].split(' ').at(-1);
}

/** Compiles the blocks, runs the last one, and gives the compiled texts. */
export async function runBlocks(blocks, settings) {
  const folder = newFolder();
  const outputs = [];
  let entry;
  installGlobals();
  for (const block of blocks) {
    if (block.language === 'output')
      is.equal(
        outputs
          .at(-1)
          .replace(/^import .*\n/gm, '')
          .slice(0, block.code.length),
        block.code,
      );
    else if (!expectCompileError(block, settings.door)) {
      const { name, code, options } = block;
      globalThis.output = compile(withImport(code), { name, folder, options, ...settings }).code;
      outputs.push(globalThis.output);
      entry = write(folder, name, globalThis.output);
    }
  }
  if (entry) await importFile(entry);
  return outputs;
}
