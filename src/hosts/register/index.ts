// node --import contract.macro/register app.ts
import Module, { type LoadFnOutput, type ResolveFnOutput } from 'node:module';
import { loadTypeScript, withContracts } from './load.ts';
import { hookRequire } from './require.ts';
import { resolveWithFallbacks } from './resolve.ts';

type Hook<T> = (target: string, context: object, next: (target: string, context: object) => T) => T;

const { registerHooks } = Module as {
  registerHooks?: (hooks: { resolve: Hook<ResolveFnOutput>; load: Hook<LoadFnOutput> }) => void;
};

process.setSourceMapsEnabled(true);

if (registerHooks) {
  registerHooks({
    resolve: (specifier, context, next) =>
      resolveWithFallbacks(specifier, (candidate) => next(candidate, context)),
    load: (url, context, next) => loadTypeScript(url) ?? withContracts(url, next(url, context)),
  });
} else {
  hookRequire();
  Module.register('./register-thread.mjs', import.meta.url);
}
