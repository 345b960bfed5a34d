// Finds the line of the user's own code that made a call. No place is better than a wrong one.
import type { Site } from './site.ts';
import { framesAbove, type Boundary, type StackFrame } from './stack.ts';

/** Spies, decorators and event emitters only pass a call on. */
const PASSES_ON = /node_modules|^node:(?!internal)/;

/** The platform's own frames, where a task starts, and the bundles of Next, which maps no frame to its source. */
const NO_PLACE = /^(node|ext|webpack-internal):|\W[._]next\W/;

/** Wrappers can fill the ten frames that an engine keeps. */
const STACK_DEPTH = 30;

/** Gives `file:line:column` for the call of the function that holds a check, if the stack tells. */
export type Locate = (site: Site, frames: StackFrame[]) => string | undefined;

export function framesToBlame(boundary: Boundary): StackFrame[] {
  const limit = Error.stackTraceLimit;
  // Reflect does not throw where `Error` is frozen.
  Reflect.set(Error, 'stackTraceLimit', STACK_DEPTH);
  const frames = framesAbove(boundary);
  Reflect.set(Error, 'stackTraceLimit', limit);
  // Only JavaScriptCore gives errors a `line`. It drops the frame of a tail call, so any frame may be the wrong one.
  return 'line' in new Error() ? [] : frames;
}

/** The nearest frame of the user's above the one at index `own`. */
export function callerOf(own: number, frames: StackFrame[]): string | undefined {
  const caller = frames.slice(own + 1).find(({ file }) => !PASSES_ON.test(file));
  return caller && !NO_PLACE.test(caller.file) ? caller.file + caller.position : undefined;
}

/** Each `inner` is one frame between the check and its function. Under a `nested` check there can be any number. */
export const locateByCount: Locate = ({ flags }, frames) =>
  flags.includes('nested') ? undefined : callerOf(flags.filter((flag) => flag === 'inner').length, frames);
