import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));
const installedCompiler = [process.execPath, createRequire(import.meta.url).resolve('typescript/bin/tsc')];

/** Runs `tsc` on a project, whose path is relative to the repository. */
export function typeCheck(project, [command, ...args] = installedCompiler) {
  // On Windows, npx is a batch file.
  const shell = command === 'npx' && process.platform === 'win32';
  return new Promise((resolve) => {
    execFile(command, [...args, '--project', project], { cwd: root, shell }, (error, output) =>
      resolve({ passed: !error, output: output || (error?.message ?? '') }),
    );
  });
}
