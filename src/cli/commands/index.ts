import type { Command } from '../command.ts';
import { build } from './build.ts';
import { check } from './check.ts';
import { declarations } from './declarations.ts';
import { expand } from './expand.ts';
import { spec } from './spec.ts';
import { test } from './test.ts';

/** In the order of the help. */
export const COMMANDS: Command[] = [expand, check, spec, test, build, declarations];
