// Finds the line of the user's own code that made a call. No place is better than a wrong one.
import type { Site } from './site.ts';
import { framesAbove, type Boundary, type StackFrame } from './stack.ts';

/** Spies, decorators and event emitters only pass a call on. */
const PASSES_ON = /node_modules|^node:(?!internal)/;

/** The platform's own frames, where a task starts, and the bundles of Next, which maps no frame to its source. */
const NO_PLACE = /^(node|ext|webpack-internal):|\W[._]next\W/;

/** Gives `file:line:column` for the call of the function that holds a check, if the stack tells. */
export type Locate = (site: Site, boundary: Boundary) => string | undefined;

/** The path is relative to the project, if the check still runs from the file that it was written in. */
export const locateBriefly: Locate = (site, boundary) => {
  const frames = framesAbove(boundary);
  const root = frames[0]?.file.split(site.location.file).at(-2);
  return callerByCount(site, frames)?.replace(root ?? '', '');
};

/** Each `inner` is one frame between the check and its function. Under a `nested` check there can be any number. */
export function callerByCount({ flags }: Site, frames: StackFrame[]): string | undefined {
  if (flags.includes('nested')) return undefined;
  return callerOf(flags.filter((flag) => flag === 'inner').length, frames);
}

/** The nearest frame of the user's above the one at index `own`. */
export function callerOf(own: number, frames: StackFrame[]): string | undefined {
  const caller = frames.slice(own + 1).find(({ file }) => !PASSES_ON.test(file));
  // Only JavaScriptCore gives errors a `line`. It drops the frame of a tail call, so any frame may be the wrong one.
  if (!caller || NO_PLACE.test(caller.file) || 'line' in new Error()) return undefined;
  return caller.file + caller.position;
}
