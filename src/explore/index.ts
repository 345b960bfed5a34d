/*
 * The search for bugs in a single file, in the present thread. Nothing that this imports needs Node, so it also runs in
 * a browser's worker. The host must be able to end that thread: the budget on loops does not cover everything.
 *
 * `contract-macro test` has the same steps, but in child processes and with TypeScript's checker: see `process/`.
 */
import type { Model } from '../model.ts';
import type { Options } from '../options.ts';
import { expose, instrument } from './instrument/instrument.ts';
import { type Declaration, outline, targetOf } from './instrument/outline.ts';
import { NOT_CALLABLE, type Result, resultOf, resultOfSearch, untested } from './report/result.ts';
import { EVERY_CHECK } from './run/options.ts';
import { Registry } from './run/registry.ts';
import type { Program } from './run/runner.ts';
import { confirm } from './search/confirm.ts';
import { explore, type Settings } from './search/explore.ts';
import { prepare } from './search/prepare.ts';
import { Annotations } from './shapes/annotations.ts';

export { outline } from './instrument/outline.ts';
export type { Bug, Result } from './report/result.ts';
export { caveatsOf, evidenceOf, linesOf } from './report/text.ts';
export { reportStray } from './run/runner.ts';

export interface Host {
  /**
   * Compiles a source that has contracts, with these options and under the model's file name. Gives a function that
   * runs the module anew at each call, and gives its exports.
   */
  compile(source: string, options: Options): () => unknown;
  /** The nearest place in the source on an error's stack, as `file:line:column`. */
  placeOf?: (error: Error) => string | undefined;
}

/** Gives a result for each top-level function and class that has a contract, as soon as it has one. */
export async function* findBugs(
  model: Model,
  host: Host,
  settings: Settings,
  isWanted: (name: string) => boolean = () => true,
): AsyncGenerator<Result> {
  const { file } = model.source;
  const registry = Registry.install();
  const annotations = new Annotations(model);
  const instrumented = host.compile(instrument(model), { ...EVERY_CHECK, messages: 'source' });
  let plain: (() => unknown) | undefined;

  function programOf(evaluate: () => unknown, { name, reference }: Declaration): Program {
    const noArbitraries = (): never => {
      throw new TypeError('there are no arbitraries here');
    };
    return {
      async load() {
        const exports = (await evaluate()) as { default?: unknown };
        if (!reference) registry.exposeOne(file, name, () => exports.default);
        return registry.declared(file, name);
      },
      given: noArbitraries,
      printGiven: noArbitraries,
      placeOf: (error) => host.placeOf?.(error),
    };
  }

  async function examine(declaration: Declaration): Promise<Result> {
    const place = { name: declaration.name, file, line: declaration.line };
    const found = annotations.interfaceOf(declaration);
    if (!found) return resultOf(place, untested(NOT_CALLABLE));
    const { target, obstacle, notes } = prepare(targetOf(model, declaration, found));
    if (obstacle) return resultOf(place, untested(obstacle));

    const exploration = await explore(target, programOf(instrumented, declaration), settings);
    const { suspect } = exploration;
    if (suspect) plain ??= host.compile(expose(model), EVERY_CHECK);
    const bug = suspect && (await confirm(target, programOf(plain!, declaration), suspect));
    return resultOfSearch(place, { target, notes, exploration }, bug);
  }

  for (const declaration of outline(model))
    if (declaration.hasContract && isWanted(declaration.name)) yield await examine(declaration);
}
