#!/usr/bin/env node
import { watchOutput } from './output.ts';
import { runCommandLine } from './run.ts';

watchOutput();
// Never `process.exit`, which drops what a pipe has not yet taken.
void runCommandLine(process.argv.slice(2)).then((code) => (process.exitCode ||= code));
