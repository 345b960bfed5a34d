#!/usr/bin/env node
import { version } from '../../package.json';
import { OptionError } from '../options.ts';
import { inert } from '../wording.ts';
import { readArguments } from './arguments.ts';
import { helpFor } from './help.ts';
import { print, printError, watchOutput } from './output.ts';
import { UsageError } from './problems.ts';

async function run(args: string[]): Promise<number> {
  if (!args.length) {
    printError(helpFor(undefined));
    return 2;
  }
  const request = readArguments(args);
  if (request.action === 'help' || request.action === 'version') {
    print(request.action === 'help' ? helpFor(request.topic) : `${version}\n`);
    return 0;
  }
  // Loading Babel takes most of a run, and help and wrong usage need none of it.
  const { execute } = await import('./commands.ts');
  return execute(request) ? 0 : 1;
}

function refuse(error: unknown): number {
  if (!(error instanceof UsageError || error instanceof OptionError)) throw error;
  const reason = inert(error.message.replace(/^contract\.macro: /, ''));
  printError(`contract-macro: ${reason}\nSee \`contract-macro --help\`.\n`);
  return 2;
}

watchOutput();
// Never `process.exit`, which drops what a pipe has not yet taken.
void run(process.argv.slice(2))
  .catch(refuse)
  .then((code) => (process.exitCode ||= code));
