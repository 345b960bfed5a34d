import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Vitest's global set-up: one folder for the projects that the tests make, removed when the run ends. */
export default function scratch({ provide }) {
  const dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'contracts-')));
  provide('scratch', dir);
  return () => fs.rmSync(dir, { recursive: true, force: true });
}
