/* File paths of any system, with no Node API. */

/** Matches the files of installed packages, by an absolute or a relative path. */
export const DEPENDENCY = /(?:^|[\\/])node_modules[\\/]/;

export function isAbsolute(path: string): boolean {
  return /^([a-z]:)?[\\/]/i.test(path);
}

function partsOf(path: string): string[] {
  return path.replace(/^[a-z]:/, (drive) => drive.toUpperCase()).match(/[^\\/]+/g) ?? [];
}

export function relativePath(root: string, file: string): string {
  const from = partsOf(root);
  const to = partsOf(file);
  if (!isAbsolute(file)) return to.join('/');
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return [...from.slice(shared).map(() => '..'), ...to.slice(shared)].join('/');
}

/** Undoes `relativePath`. */
export function absolutePath(root: string, file: string): string {
  const parts = root.split(/[\\/]/).filter(Boolean);
  for (const part of file.split('/')) {
    if (part === '..') parts.pop();
    else parts.push(part);
  }
  return (/^[a-z]:/i.test(root) ? '' : '/') + parts.join('/');
}
