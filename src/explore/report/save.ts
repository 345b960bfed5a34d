// Saves a find as a plain test, beside its source. A file that exists is never written to.
import fs from 'node:fs';
import path from 'node:path';
import { localName } from '../values/literals.ts';
import { hashOf } from '../values/random.ts';
import { runnerFor, specifierFor } from './project.ts';
import type { Bug, Result } from './result.ts';
import { canWaitFor, type Import, testFileFor } from './test-file.ts';

/** Gives the name under which a file exports a declaration. */
type ExportOf = (file: string, name: string) => string | undefined;

/** Gives a line that says what was done. */
export function save({ name, file, bug }: Result & { bug: Bug }, root: string, exportOf: ExportOf): string {
  const mentioned = [{ file, name }, ...bug.script.imports];
  const needed = new Map(mentioned.map((each) => [each.name, each.file]));
  const hidden = [...needed].find(([each, home]) => !exportOf(home, each));
  const twin = mentioned.find((each) => needed.get(each.name) !== each.file);
  const source = path.join(root, file);
  const runner = runnerFor(source);
  if (hidden) return `Not saved: ${hidden[1]} does not export ${hidden[0]}.`;
  if (twin) return `Not saved: a test of ${name} would need two imports that are both called ${twin.name}.`;
  if (bug.kind === 'crash') return `Not saved: a test of ${name} would end its runner.`;
  if (bug.isMisprinted)
    return `Not saved: a test of ${name} needs a value from your arbitrary that cannot be written as code.`;
  if (!canWaitFor(bug, runner))
    return `Not saved: a test of ${name} would wait for ${bug.duration!.toLocaleString('en')} ms. Only those for Vitest and Jest can skip time.`;

  const imports = [...needed].map(([each, home]): Import => ({
    local: localName(each),
    exported: exportOf(home, each)!,
    from: specifierFor(path.join(root, home), source, runner),
  }));
  const text = fs.readFileSync(source, 'utf8');
  const { dir, name: stem, ext } = path.posix.parse(file);
  // Vitest cannot be required, and takes `import` in any file.
  const isCommonJs = runner !== 'vitest' && !/^\s*(import|export)\b/m.test(text);
  const extension = runner === 'vitest' ? ext.replace('.c', '.m') : ext;
  const id = (hashOf(bug.script.statements.join()) >>> 0).toString(36).slice(-4);
  const saved = path.posix.join(dir, `${stem}.${name}-${id}.test${extension}`);
  try {
    const test = testFileFor(name, bug, imports, { runner, isCommonJs, isTypeScript: ext.includes('t') });
    fs.writeFileSync(path.join(root, saved), test, { flag: 'wx' });
    return `Saved ${saved}`;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    return code === 'EEXIST'
      ? `Kept ${saved}, which was saved before.`
      : `Not saved: cannot write ${saved} (${code}).`;
  }
}
