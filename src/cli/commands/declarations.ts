import type { Command, Given } from '../command.ts';

export const declarations: Command = {
  name: 'declarations',
  about: 'Write the contracts into the JSDoc of .d.ts files',
  details:
    'It changes the files that tsc, tsdown or tsup made, in place. A second run changes nothing.\n' +
    "With no path it takes the tsconfig's declarationDir or outDir, the folder of the package's types, and dist.",
  paths: 'optional',
  flags: {
    source: {
      value: 'path',
      about: 'Where the source is; may be repeated. Default: the whole project',
      mistakenFor: ['src', 'from', 'rootDir'],
    },
    project: { short: 'p', value: 'tsconfig', about: 'A tsconfig.json, or its folder' },
    ignore: { value: 'glob', about: 'Leave out these files or folders; may be repeated' },
  },
  examples: ['dist', 'dist/index.d.mts --source src'],
  run,
};

async function run(given: Given): Promise<number> {
  const project = given.value('project');
  const { annotateProject } = await import('../declarations.ts');
  return annotateProject({
    project,
    paths: given.paths,
    sources: given.values('source'),
    ignored: given.values('ignore'),
  });
}
