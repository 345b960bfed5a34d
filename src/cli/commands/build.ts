import { nodeEnv } from '../../hosts/transform/project.ts';
import { relativePath } from '../../paths.ts';
import type { Command, Given } from '../command.ts';
import { COMPILER_FLAGS, compilerFlags } from '../flags.ts';
import { print, printError } from '../output.ts';
import { compileProblem, formatProblem, problemsOf } from '../problems.ts';

export const build: Command = {
  name: 'build',
  about: 'Compile a TypeScript project, in place of tsc',
  details:
    "It uses the project's TypeScript, and hands any other flag to tsc.\n" +
    'The environment defaults to NODE_ENV, or else development.',
  paths: 'none',
  flags: {
    project: { short: 'p', value: 'tsconfig', about: 'A tsconfig.json, or its folder' },
    build: { short: 'b', about: 'Build the projects that it references too' },
    watch: { short: 'w', about: 'Build again on each change' },
    standalone: { about: 'Copy the runtime into the output, which then needs no package' },
    ...COMPILER_FLAGS,
  },
  respell,
  examples: ['--watch', '-p tsconfig.build.json --env production', '--standalone --outDir lib'],
  exitCodes: "Exit code, as tsc's: 0 clean, 1 errors and no output, 2 errors with output, or wrong usage.",
  run,
};

/** tsc takes a short flag in either case, and two of them mean something else under `--build`. */
function respell(args: string[]): string[] {
  const lowered = args.map((arg) => (/^-[A-Z]$/.test(arg) ? arg.toLowerCase() : arg));
  if (!lowered.includes('-b') && !lowered.includes('--build')) return lowered;
  return lowered.map((arg) => (arg === '-v' ? '--verbose' : arg === '-d' ? '--dry' : arg));
}

async function run(given: Given): Promise<number> {
  const { env = nodeEnv(), options } = compilerFlags(given);
  const request = {
    project: given.value('project'),
    withReferences: given.has('build'),
    watch: given.has('watch'),
    standalone: given.has('standalone'),
    flags: given.others,
    root: process.cwd(),
    envName: env,
    options,
  };
  const { build } = await import('../../hosts/typescript/build/build.ts');
  return build(request, {
    // What tsc prints has its own colours.
    print: (text) => void process.stdout.write(text),
    warning: (warning) => printError(formatProblem(compileProblem('warning', warning))),
    failure({ file, text, error }) {
      const problems = problemsOf(error, relativePath(request.root, file), text);
      // Beside tsc's errors, which also go to standard output.
      for (const problem of problems) print(formatProblem(problem));
      return problems.length;
    },
  });
}
