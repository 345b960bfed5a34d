// The value printer, for use outside a violation.
import { Secrets } from './print/secrets.ts';
import { withChecksSuspended } from './print/suspend.ts';
import { printValue } from './print/value.ts';

/** A value as one short line, as a violation prints it: with secrets redacted. It never throws. */
export function formatValue(value: unknown): string {
  return withChecksSuspended(() => printValue(value, new Secrets([['', value]])));
}
