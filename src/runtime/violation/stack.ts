// Reads the engine's stack trace, to tell where a function was called from.
import type { Site } from './site.ts';

/** The function of the runtime that compiled code called. A stack starts at its caller. */
export type Boundary = (...args: never[]) => unknown;

export interface StackFrame {
  name: string | undefined;
  /** A path or a URL. */
  file: string;
  /** `:line:column` */
  position: string;
}

// "at name (place)" and "at place" in V8, "name@place" elsewhere.
const FRAME = /^\s*(?:at (?:async )?(?:(.*?) \()?|(.*?)@)(?:file:\/\/)?(.*)(:\d+:\d+)\)?$/gm;

/** Makes the stack start at whoever called `boundary`, on the engines that can. */
export function captureStack(target: object, boundary: Boundary): void {
  Error.captureStackTrace?.(target, boundary);
}

export function framesOf({ stack, message = '' }: { stack?: unknown; message?: string }): StackFrame[] {
  const matches = String(stack).replace(message, '').matchAll(FRAME);
  return Array.from(matches, ([, nameInV8, nameElsewhere, file, position]) => ({
    name: nameInV8 ?? nameElsewhere,
    file: file!,
    position: position!,
  }));
}

export function framesAbove(boundary: Boundary): StackFrame[] {
  const holder = {};
  captureStack(holder, boundary);
  return framesOf(holder);
}

/** Where the function that holds this site was called from, if the stack tells. */
export function findCaller(site: Site, boundary: Boundary): string | undefined {
  const frames = framesAbove(boundary);
  const own = indexOfFunction(site, frames);
  const caller = own < 0 ? undefined : frames[own + 1];
  if (!caller || caller.file.startsWith('node:')) return undefined;
  const root = projectRoot(site, frames[0]!);
  const file = plainPath(caller.file);
  return (file.startsWith(root) ? file.slice(root.length) : file) + caller.position;
}

/** Each `inner` is one frame above that of the function. Under a `nested` check only the name can find it. */
function indexOfFunction({ flags, functionName }: Site, frames: StackFrame[]): number {
  if (!flags.includes('nested')) return flags.filter((flag) => flag === 'inner').length;
  const name = functionName.replace('.constructor', '').split('.').pop()!;
  return frames.findIndex((frame) => frame.name?.split(/[ .\]]/).includes(name));
}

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
