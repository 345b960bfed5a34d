#!/usr/bin/env node
import { version } from '../../../package.json';
import { OptionError } from '../../options.ts';
import { inert } from '../../wording.ts';
import { readArguments } from './arguments.ts';
import * as commands from './commands.ts';
import { findFiles } from './files.ts';
import { helpFor } from './help.ts';
import { print, printError, printProblem, watchOutput } from './output.ts';
import { UsageError } from './problems.ts';

function run(args: string[]): number {
  if (!args.length) {
    printError(helpFor(undefined));
    return 2;
  }
  const request = readArguments(args);
  if (request.action === 'help' || request.action === 'version') {
    print(request.action === 'help' ? helpFor(request.topic) : `${version}\n`);
    return 0;
  }
  const found = findFiles(request.paths, request.ignore);
  found.problems.forEach(printProblem);
  return commands[request.action](found, request) && !found.problems.length ? 0 : 1;
}

watchOutput();
// Never `process.exit`, which drops what a pipe has not yet taken.
try {
  process.exitCode = run(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof UsageError || error instanceof OptionError)) throw error;
  const reason = inert(error.message.replace(/^contract\.macro: /, ''));
  printError(`contract-macro: ${reason}\nSee \`contract-macro --help\`.\n`);
  process.exitCode = 2;
}
