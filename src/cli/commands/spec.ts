import { resolveSettings } from '../../options.ts';
import { inertLines } from '../../spec/escape.ts';
import { type Spec, VERSION } from '../../spec/format.ts';
import type { Command, Given } from '../command.ts';
import { compilerFlags, SOURCE_FLAGS } from '../flags.ts';
import { print } from '../output.ts';

const FORMATS = ['markdown', 'json'] as const;

export const spec: Command = {
  name: 'spec',
  about: 'Print the contracts as an API page or as data',
  details: 'The environment (default: development) and the options decide the mode of each clause.',
  paths: 'required',
  flags: {
    format: { choices: FORMATS, about: 'An API page (the default), or versioned data' },
    ...SOURCE_FLAGS,
  },
  examples: ['src > CONTRACTS.md', 'src --format json > contracts.json'],
  run,
};

async function run(given: Given): Promise<number> {
  // Not NODE_ENV: a spec that is stored and compared must not depend on the shell that made it.
  const { env = 'development', options } = compilerFlags(given);
  const format = given.choice('format', FORMATS);
  const { eachSoundFile, findSources } = await import('../sources.ts');
  const { entriesOf } = await import('../../spec/entries.ts');
  const { markdownOf } = await import('../../spec/markdown.ts');
  const { files, problems } = findSources(given);

  const result: Spec = { version: VERSION, env, files: [], skipped: [] };
  const failed = eachSoundFile(files, (file, { models }) => {
    const settings = resolveSettings(options, env, file, process.cwd());
    const contracts = models.flatMap((model) => entriesOf(model, settings));
    if (contracts.length) result.files.push({ file, contracts });
  });
  result.skipped = [...problems.map(({ file }) => file), ...failed].sort();
  // The escapes of `inert` are also JSON's.
  print(format === 'json' ? inertLines(JSON.stringify(result, null, 2)) + '\n' : markdownOf(result));
  return result.skipped.length ? 1 : 0;
}
