/*
 * A function's own contract, as a layer: which of its clauses runs at which point. A new clause gets its place here.
 */
import type { FunctionContract } from '../../model.ts';
import { argumentsOf, NO_ARGUMENTS } from '../checks/arguments.ts';
import { ContractChecks } from '../checks/contract-checks.ts';
import type { Context } from '../context.ts';
import { clausesOn } from '../file-state.ts';
import { NO_CHECKS, type Layer, type Result } from '../layer.ts';

export function ownLayer(contract: FunctionContract | undefined, context: Context): Layer {
  if (!contract || !clausesOn(context.file, contract).length) return NO_CHECKS;
  const checks = new ContractChecks(contract, context, {
    suspends: contract.async || (!contract.body && !!contract.host?.generator),
  });
  const has = <T>(kind: Parameters<ContractChecks['of']>[0], step: T): T | undefined =>
    checks.of(kind).length ? step : undefined;
  const checksOnEntry = contract.invariantOnEntry ?? context.file.settings.invariantOnEntry;
  const listsArguments = checks.of('post').length > 0 || checks.of('onThrow').length > 0;
  const { copies, args } = listsArguments ? argumentsOf(contract, context) : NO_ARGUMENTS;
  return {
    start: () => [...checks.start(), ...copies],
    pre: has('pre', (narrowed: string | void) =>
      checks.run('pre', { details: { demandsMore: narrowed || undefined } }),
    ),
    entry: checksOnEntry
      ? has('doubleCheck', () => checks.run('doubleCheck', { flags: ['entry'] }))
      : undefined,
    old: () => checks.takeOlds(),
    onYield: has('onYield', (argument: string) => checks.run('onYield', { argument })),
    doubleCheckOnThrow: has('doubleCheck', (cause: string) =>
      checks.run('doubleCheck', { flags: ['exit'], details: { cause } }),
    ),
    onThrow: has('onThrow', (cause: string) =>
      checks.run('onThrow', { argument: cause, details: { cause, args } }),
    ),
    exit: has('doubleCheck', () => checks.run('doubleCheck', { flags: ['exit'] })),
    post: has('post', ({ name, mayBePromise }: Result) =>
      checks.run(
        'post',
        { argument: name, details: { args } },
        name && mayBePromise ? checks.expectSettled(name) : [],
      ),
    ),
    readsResult: checks.of('post').some((clause) => clause.parameter) || checks.readsResult,
  };
}
