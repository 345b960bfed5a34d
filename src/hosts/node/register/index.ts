// node --import contract.macro/register app.ts
import Module, { type LoadFnOutput, type ResolveFnOutput } from 'node:module';
import { loadTypeScript, withContracts } from './load.ts';
import { hookRequire } from './require.ts';
import { resolveWithFallbacks } from './resolve.ts';

type Hook<T> = (target: string, context: object, next: (target: string, context: object) => T) => T;

const { registerHooks } = Module as {
  registerHooks?: (hooks: { resolve: Hook<ResolveFnOutput>; load: Hook<LoadFnOutput> }) => void;
};

// Node has had these hooks since 22.15, but at first they gave imported CommonJS a `require` with parts missing.
const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
const hooksAreComplete = major >= 26 || (major === 25 && minor >= 9) || (major === 24 && minor >= 21);

process.setSourceMapsEnabled(true);

if (registerHooks && hooksAreComplete) {
  registerHooks({
    resolve: (specifier, context, next) =>
      resolveWithFallbacks(specifier, (candidate) => next(candidate, context)),
    load: (url, context, next) => loadTypeScript(url) ?? withContracts(url, next(url, context)),
  });
} else {
  hookRequire();
  Module.register('./register-thread.mjs', import.meta.url);
}
