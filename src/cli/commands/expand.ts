import { inert } from '../../wording.ts';
import type { Command, Given } from '../command.ts';
import { compilerFlags, SOURCE_FLAGS } from '../flags.ts';
import { print, printError } from '../output.ts';

export const expand: Command = {
  name: 'expand',
  about: 'Print the code that the contracts compile to',
  details: 'The environment defaults to NODE_ENV, or else development.',
  paths: 'required',
  flags: SOURCE_FLAGS,
  examples: ['src/account.ts', 'src/account.ts --env production', `src --options '{"mode":"observe"}'`],
  run,
};

async function run(given: Given): Promise<number> {
  const settings = compilerFlags(given);
  const { eachSoundFile, expandFile, findSources } = await import('../sources.ts');
  const { relative } = await import('../files.ts');
  const { files, problems } = findSources(given);

  const isAlone = given.paths.length === 1 && files[0] === relative(given.paths[0]!);
  let printed = 0;
  const failed = eachSoundFile(files, (file, { text }) => {
    const code = expandFile(file, text, settings)?.replace(/\n?$/, '\n');
    if (isAlone) print(code ?? text);
    else if (code !== undefined) print(`${printed++ ? '\n' : ''}// ${inert(file)}\n${code}`);
  });
  if (files.length && !isAlone && !printed && !failed.length)
    printError('contract-macro: no file imports contract.macro.\n');
  return problems.length || failed.length ? 1 : 0;
}
