// What blame.ts leaves out for the sake of a minified app: finding a function by its name, and short paths.
import { callerOf, locateByCount, type Locate } from './blame.ts';
import type { Site } from './site.ts';
import type { StackFrame } from './stack.ts';

export const locateInProject: Locate = (site, frames) => {
  const found = (site.flags.includes('nested') ? locateByName : locateByCount)(site, frames);
  if (!found) return undefined;
  const [place, root] = [plainPath(found), projectRoot(site, frames[0]!)];
  return place.startsWith(root) ? place.slice(root.length) : place;
};

const locateByName: Locate = ({ functionName }, frames) => {
  const name = functionName.replace('.constructor', '').split('.').pop()!;
  const hasName = ({ label }: StackFrame): boolean =>
    label
      .replace(/^at /, '')
      .split(/[ .@\]]/)
      .includes(name);
  // A framework's function, on the way from the method to its check, may have the same name.
  const mayHoldIt = ({ file }: StackFrame): boolean =>
    file === frames[0]!.file || !file.includes('node_modules');
  const own = frames.findIndex((frame) => hasName(frame) && mayHoldIt(frame));
  return own < 0 ? undefined : callerOf(own, frames);
};

/** A browser's frame is a place in the served file. Only as a whole URL does DevTools map it to the source. */
function projectRoot({ location }: Site, check: StackFrame): string {
  const file = plainPath(check.file);
  return file.startsWith('/') && file.endsWith('/' + location.file)
    ? file.slice(0, -location.file.length)
    : plainPath(globalThis.process?.cwd?.() + '/');
}

function plainPath(path: string): string {
  try {
    return decodeURI(path.replaceAll('\\', '/'));
  } catch {
    return path;
  }
}
