// Follows one call that the search makes, to tell its own `pre` from that of anything that it calls in turn. The
// first discards the input, and the second is a bug, even when it is the same `pre` in a recursive call.
import type { ContractViolation } from '../../runtime/index.ts';
import type { FunctionInfo } from '../instrument/table.ts';
import type { Call } from '../shapes/shape.ts';
import type { Site } from './site.ts';

export type Callee = Pick<Call, 'member' | 'written'>;

export class CallInProgress {
  readonly member: string;
  /** The member as its declaration writes it. */
  readonly #written: string;
  /** The target's name, and those of its bases. */
  readonly #lineage: Set<string>;
  /** The function that was called, once its body has begun. */
  #function: FunctionInfo | undefined;
  #entries = 0;
  /** Its own `pre` is being evaluated. */
  isInPre = false;
  isRefused = false;
  mayThrow = false;

  constructor({ member, written }: Callee, lineage: Set<string>) {
    this.member = member;
    this.#written = written ?? member;
    this.#lineage = lineage;
  }

  #isCalled(fn: FunctionInfo | undefined): fn is FunctionInfo {
    return fn !== undefined && fn.member === this.#written && this.#lineage.has(fn.owner);
  }

  enter(fn: FunctionInfo): void {
    if (!this.#isCalled(fn)) return;
    this.#function ??= fn;
    this.mayThrow ||= fn.mayThrow;
    this.#entries++;
    this.isInPre = false;
  }

  resume(fn: FunctionInfo): void {
    if (fn === this.#function) this.isInPre = false;
  }

  open(site: Site): void {
    if (site.info.clause!.kind === 'onThrow' && site.host?.member === this.#written) this.mayThrow = true;
    if (this.ownsPre(site)) this.isInPre = true;
  }

  pass(site: Site): void {
    if (this.isInPre && site.info.isWhole && this.ownsPre(site)) this.isInPre = false;
  }

  ownsPre({ info: { clause }, host }: Site): boolean {
    if (clause?.kind !== 'pre' || !this.#isCalled(host)) return false;
    return this.#entries === (clause.isInBody ? 1 : 0);
  }

  /** The name decides for a `pre` with no probe of ours, such as an interface's or one in a library. */
  isRefusedBy({ kind, blame, functionName }: ContractViolation): boolean {
    if (kind !== 'pre' || blame !== 'caller') return false;
    if (this.isInPre) return true;
    const [owner, member = owner] = functionName.split(/\.(.*)/);
    return !this.#function && member === this.#written && this.#lineage.has(owner!);
  }
}
