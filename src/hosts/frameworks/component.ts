import type * as t from '@babel/types';
import { parseScripts } from '../transform/transform.ts';

export { transform as transformComponent } from '../transform/transform.ts';

export function parseComponent(text: string, filename: string): { ast: t.File }[] {
  return parseScripts(text, { filename, root: process.cwd() }).map((ast) => ({ ast }));
}
