#!/usr/bin/env node
import { version } from '../../package.json';
import { SetupError } from '../hosts/typescript/find.ts';
import { OptionError } from '../options.ts';
import { inert } from '../wording.ts';
import { readArguments } from './arguments.ts';
import { generalHelp, helpFor } from './help.ts';
import { print, printError, watchOutput } from './output.ts';
import { UsageError } from './problems.ts';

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
