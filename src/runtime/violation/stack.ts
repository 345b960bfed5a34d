// Reads the engine's stack trace.

/** The function of the runtime that compiled code called. A stack starts at its caller. */
export type Boundary = (...args: never[]) => unknown;

export interface StackFrame {
  /** What stands before the place: `at Account.withdraw (`, or `withdraw@`. */
  label: string;
  /** A path or a URL. */
  file: string;
  /** `:line:column` */
  position: string;
}

// "at name (place)" and "at place" in V8, "name@place" elsewhere.
const FRAME = /^\s*(?<label>at (async )?(.*? \()?|.*?@)(file:\/\/)?(?<file>.*)(?<position>:\d+:\d+)\)?$/gm;

/** Makes the stack start at whoever called `boundary`, on the engines that can. */
export function captureStack(target: object, boundary: Boundary): void {
  Error.captureStackTrace?.(target, boundary);
}

export function framesOf({ stack, message = '' }: { stack?: unknown; message?: string }): StackFrame[] {
  const matches = String(stack).replace(message, '').matchAll(FRAME);
  return [...matches].map((match) => match.groups as unknown as StackFrame);
}

export function framesAbove(boundary: Boundary): StackFrame[] {
  const holder = {};
  captureStack(holder, boundary);
  return framesOf(holder);
}
