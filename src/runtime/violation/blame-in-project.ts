// What blame.ts leaves out, to keep an app small: a deep stack, finding a function by its name, and short paths.
import { callerByCount, callerOf, type Locate } from './blame.ts';
import { attempt } from './print/reflect.ts';
import type { Site } from './site.ts';
import { framesAbove, type Boundary, type StackFrame } from './stack.ts';

/** Wrappers can fill the ten frames that an engine keeps. */
const STACK_DEPTH = 30;

export const locateInProject: Locate = (site, boundary) => {
  const frames = manyFramesAbove(boundary);
  const found = site.flags.includes('nested') ? callerByName(site, frames) : callerByCount(site, frames);
  if (!found) return undefined;
  const [place, root] = [plainPath(found), projectRoot(site, frames[0]!)];
  return place.startsWith(root) ? place.slice(root.length) : place;
};

function manyFramesAbove(boundary: Boundary): StackFrame[] {
  const limit = Error.stackTraceLimit;
  // Reflect does not throw where `Error` is frozen.
  Reflect.set(Error, 'stackTraceLimit', STACK_DEPTH);
  try {
    return framesAbove(boundary);
  } finally {
    Reflect.set(Error, 'stackTraceLimit', limit);
  }
}

function callerByName({ functionName }: Site, frames: StackFrame[]): string | undefined {
  const name = functionName.replace('.constructor', '').split('.').pop()!;
  const hasName = ({ label }: StackFrame): boolean =>
    label
      .replace(/^at /, '')
      .split(/[ .@\]]/)
      .includes(name);
  // A framework's function, on the way from the method to its check, may have the same name.
  const mayHoldIt = ({ file }: StackFrame): boolean =>
    file === frames[0]!.file || !file.includes('node_modules');
  // The first frame is the check's own, though a source map may give it the method's name.
  const own = frames.findIndex((frame, index) => index > 0 && hasName(frame) && mayHoldIt(frame));
  return own < 0 ? undefined : callerOf(own, frames);
}

/** A browser's frame is a place in the served file. Only as a whole URL does DevTools map it to the source. */
function projectRoot({ location }: Site, check: StackFrame): string {
  const file = plainPath(check.file);
  return file.startsWith('/') && file.endsWith('/' + location.file)
    ? file.slice(0, -location.file.length)
    : plainPath(attempt(() => process.cwd()) + '/');
}

function plainPath(path: string): string {
  try {
    return decodeURI(path.replaceAll('\\', '/'));
  } catch {
    return path;
  }
}
