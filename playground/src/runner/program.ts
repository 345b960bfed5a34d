// What a worker needs to run the user's compiled code, for a run and for a search alike.
import * as runtime from '../../../src/runtime/index.ts';
import { SCRIPT } from './describe.ts';

/** Takes CommonJS. Gives a function that runs it anew at each call, and gives its exports. */
export type Load = (code: string) => () => Promise<unknown>;

/** As a module from a blob, since the page's policy forbids `eval`. */
export const load: Load = (code) => {
  const body = code.replace(/^#!/, '//');
  const text = `export default async (require, module, exports) => {\n${body}\n};\n//# sourceURL=${SCRIPT}`;
  const url = URL.createObjectURL(new Blob([text], { type: 'text/javascript' }));
  return async () => {
    // Given a bare variable, Vite's development server adds its client, which logs into the program's console.
    const { default: main } = await import(/* @vite-ignore */ `${url}`);
    const module = { exports: {} };
    await main(requireRuntime, module, module.exports);
    return module.exports;
  };
};

export function requireRuntime(name: string): unknown {
  if (name === 'contract.macro/runtime') return { ...runtime, __esModule: true };
  throw new Error(`Cannot import '${name}': the playground has only contract.macro and its runtime.`);
}

/** Gives the only way left to post to the page. A program could flood it, or vanish without a word. */
export function takeChannel<Event>(): (event: Event) => void {
  const send = self.postMessage.bind(self);
  Object.assign(self, { postMessage: undefined, close: undefined, onmessage: null });
  return send;
}

/** What a program logs would reach the browser's own console, unseen and without a cap. */
export function muteConsole(): void {
  for (const name of Object.keys(console)) Object.assign(console, { [name]: (): void => {} });
}
