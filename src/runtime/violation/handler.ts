// The one function that sees every violation.
import { framesOf } from './stack.ts';
import { isFirst, state } from '../state.ts';
import type { ContractViolation } from './violation.ts';

export type ViolationHandler = (violation: ContractViolation) => void;

function logObservedOnce(violation: ContractViolation): void {
  if (violation.mode !== 'observe') return;
  // The module's own path tells two packages' `src/index.ts` apart.
  const place = JSON.stringify(violation.location) + framesOf(violation)[0]?.file;
  if (isFirst(place)) console.error(violation);
}

function currentHandler(): ViolationHandler {
  return (state.handler as ViolationHandler | undefined) ?? logObservedOnce;
}

/**
 * Sets the function that sees every violation, before it is thrown (`enforce`) or the program goes on
 * (`observe`). It may throw, or end the process. `undefined` restores the default, which logs an observed
 * violation once per condition.
 *
 * @returns the previous handler
 */
export function setViolationHandler(handler: ViolationHandler | undefined): ViolationHandler {
  if (handler !== undefined && typeof handler !== 'function') {
    throw new TypeError('setViolationHandler takes a function, or undefined for the default handler');
  }
  const previous = currentHandler();
  state.handler = handler;
  return previous;
}

export function handle(violation: ContractViolation): void {
  try {
    currentHandler()(violation);
  } catch (error) {
    state.handlerThrew = [error];
    throw error;
  }
}
