import type { Run } from '../run/run.ts';

/** Counts what the runs of a search came to. */
export class Tally {
  tried = 0;
  accepted = 0;
  stopped = 0;
  /** By name: the errors that the target may throw, and did. */
  readonly thrown = new Map<string, number>();
  /** The members that were called, those that threw such an error, and those that returned. */
  readonly called = new Set<string>();
  readonly threw = new Set<string>();
  readonly returned = new Set<string>();
  forbidden: string | undefined;

  add(run: Run): void {
    this.tried++;
    this.forbidden ??= run.forbidden;
    if (!run.isAccepted) return;
    this.accepted++;
    if (run.slowness) this.stopped++;
    for (const { member, name } of run.thrown) {
      this.thrown.set(name, (this.thrown.get(name) ?? 0) + 1);
      this.threw.add(member);
    }
    for (const member of run.returned) this.returned.add(member);
    for (const member of run.called) this.called.add(member);
  }
}
