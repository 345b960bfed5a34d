// Runs one command line.
import { version } from '../../package.json';
import { SetupError } from '../hosts/typescript/find.ts';
import { OptionError } from '../options.ts';
import { relativePath } from '../paths.ts';
import { inert } from '../wording.ts';
import { readArguments } from './arguments.ts';
import { generalHelp, helpFor } from './help.ts';
import { print, printError, printProblem } from './output.ts';
import { problemOf, UsageError } from './problems.ts';

/** Gives the exit code. */
export function runCommandLine(args: string[]): Promise<number> {
  return run(args).catch(refuse);
}

async function run(args: string[]): Promise<number> {
  if (!args.length) {
    printError(generalHelp());
    return 2;
  }
  const invocation = readArguments(args);
  if (invocation.action === 'run') return invocation.command.run(invocation.given);
  if (invocation.action === 'version') print(`${version}\n`);
  else print(invocation.topic ? helpFor(invocation.topic) : generalHelp());
  return 0;
}

function refuse(error: unknown): number {
  if (error instanceof SetupError) {
    printError(`contract-macro: ${inert(error.message)}\n`);
    return 2;
  }
  if (error instanceof Error && 'errno' in error) {
    printProblem(problemOf(error, fileOf(error as Error)));
    return 1;
  }
  if (!(error instanceof UsageError || error instanceof OptionError)) throw error;
  const reason = inert(error.message.replace(/^contract\.macro: /, ''));
  printError(`contract-macro: ${reason}\nSee \`contract-macro --help\`.\n`);
  return 2;
}

/** The file that a call of the system failed on. */
function fileOf({ path }: NodeJS.ErrnoException): string {
  return path ? relativePath(process.cwd(), path) : 'contract-macro';
}
