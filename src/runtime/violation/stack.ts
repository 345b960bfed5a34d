import type { Site } from './site.ts';

export type Boundary = (...args: never[]) => unknown;

// "at name (place)" and "at place" in V8, "name@place" elsewhere.
const FRAME = /^\s*(?:at (?:async )?(?:(.*?) \()?|(.*?)@)(?:file:\/\/)?(.*)(:\d+:\d+)\)?$/gm;

/** Makes the stack start at whoever called `boundary`, on the engines that can. */
export function captureStack(target: object, boundary: Boundary): void {
  Error.captureStackTrace?.(target, boundary);
}

export function framesOf({ stack, message = '' }: { stack?: unknown; message?: string }): RegExpMatchArray[] {
  return [...String(stack).replace(message, '').matchAll(FRAME)];
}

export function framesAbove(boundary: Boundary): RegExpMatchArray[] {
  const holder = {};
  captureStack(holder, boundary);
  return framesOf(holder);
}

/** Where the function that holds this site was called from, if the stack tells. */
export function findCaller(site: Site, boundary: Boundary): string | undefined {
  const frames = framesAbove(boundary);
  // Each `inner` is one frame above that of the function. Under a `nested` check only the name can find it.
  const name = site.functionName.replace('.constructor', '').split('.').pop()!;
  const own = site.flags.includes('nested')
    ? frames.findIndex((frame) => (frame[1] ?? frame[2])?.split(/[ .\]]/).includes(name))
    : site.flags.filter((flag) => flag === 'inner').length;
  const caller = own < 0 ? undefined : frames[own + 1];
  if (!caller || caller[3]!.startsWith('node:')) return undefined;

  const { file } = site.location;
  const [checked, calling] = [frames[0]!, caller].map((frame) => tidy(frame[3]!)) as [string, string];
  // A browser's frame is a place in the served file. Only as a whole URL does DevTools map it to the source.
  const root =
    checked[0] === '/' && checked.endsWith('/' + file)
      ? checked.slice(0, -file.length)
      : tidy(globalThis.process?.cwd?.() + '/');
  return (calling.startsWith(root) ? calling.slice(root.length) : calling) + caller[4];
}

function tidy(path: string): string {
  try {
    return decodeURI(path.replaceAll('\\', '/'));
  } catch {
    return path;
  }
}
