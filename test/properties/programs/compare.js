import fc from 'fast-check';
import { afterAll, beforeAll, expect, vi } from 'vitest';
import { compile } from '../support/compile.js';
import { undecided } from './reference.js';
import { run } from './world.js';

const REJECTION_EVENTS = ['unhandledRejection', 'rejectionHandled'];

export const isCheck = (event) => event.startsWith('check ');

/** Generated programs drop promises, and draw the runtime's warnings about promises and unmarked subclasses. */
export function tolerateSloppyPrograms() {
  const ignore = () => {};
  beforeAll(() => {
    for (const event of REJECTION_EVENTS) process.on(event, ignore);
    vi.spyOn(console, 'warn').mockImplementation(ignore);
  });
  afterAll(() => {
    for (const event of REJECTION_EVENTS) process.off(event, ignore);
    vi.restoreAllMocks();
  });
}

/** Shrinking can move code to where it is not allowed. The generator itself never does. */
async function unlessMisplaced(program, action) {
  try {
    return await action();
  } catch (error) {
    fc.pre(!program.isShrunk || !/^(SyntaxError|MacroError)$/.test(error.name));
    throw error;
  }
}

export async function runForm(program, form, conditions) {
  const { count } = undecided;
  const events = await unlessMisplaced(program, () => run(program.print(form), program, conditions));
  fc.pre(undecided.count === count);
  return events;
}

export function compileProgram(program, options, tools) {
  return unlessMisplaced(program, () =>
    compile(program.print('contract'), { debug: 1, ...options }, { isModule: program.isModule, ...tools }),
  );
}

/** Fails with the first event that differs, and the code that gave it. */
export function expectEvents(actual, expected, label, code) {
  const index = [...expected, undefined].findIndex((event, position) => event !== actual[position]);
  if (index < 0) return;
  const around = (events) => events.slice(Math.max(0, index - 2), index + 3);
  const message = `${label}: event ${index} is ${actual[index]} and should be ${expected[index]}\n${code}\n`;
  expect(around(actual), message).toEqual(around(expected));
}
