// The error that users catch.
import type { Check, SourceLocation, ViolationKind } from './site.ts';

const BRAND = /* @__PURE__ */ Symbol.for('contract.macro.violation');

export interface ViolationFields extends Check {
  blame: 'caller' | 'callee';
  mode: 'enforce' | 'observe';
}

/** Source text → the value as the message prints it. */
export type PrintedValues = Record<string, string>;

/** A violation as plain data, fit for a log or a response. */
export interface ViolationJSON extends Omit<ViolationFields, 'values'> {
  name: string;
  code: string;
  message: string;
  values: PrintedValues;
}

/** A broken contract: a bug in the program, with the facts needed to find it. */
export class ContractViolation extends Error implements ViolationFields {
  declare readonly code: 'ERR_CONTRACT_VIOLATION';
  declare readonly kind: ViolationKind;
  /** For `doubleCheck`: whether it failed before or after the body. */
  declare readonly phase: 'entry' | 'exit' | undefined;
  /** Whose bug it is. */
  declare readonly blame: 'caller' | 'callee';
  /** In `enforce` the violation is thrown once the handler has seen it; in `observe` the program goes on. */
  declare readonly mode: 'enforce' | 'observe';
  declare readonly functionName: string;
  /** The condition's source text. */
  declare readonly condition: string;
  /** Source text → value, for each part of the condition that was evaluated. */
  declare readonly values: Record<string, unknown>;
  /** Where the condition is written. */
  declare readonly location: SourceLocation;
  /** In a loop: how many cycles had begun. */
  declare readonly iteration?: number;

  /** The fields, with only the values that the message shows, and as it prints them. */
  declare readonly toJSON: () => ViolationJSON;

  constructor(
    message: string,
    fields?: ViolationFields,
    options?: ErrorOptions,
    printed: PrintedValues = {},
  ) {
    super(message, options);
    const facts = { name: 'ContractViolation', code: 'ERR_CONTRACT_VIOLATION', ...fields };
    const toJSON = (): object => ({ ...facts, message: this.message, values: { ...printed } });
    // Not enumerable: the message says all of this, and consoles would print it a second time.
    const hidden: Record<PropertyKey, unknown> = { ...facts, toJSON, [BRAND]: true };
    for (const key of Reflect.ownKeys(hidden)) {
      Object.defineProperty(this, key, { value: hidden[key], writable: true });
    }
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === ContractViolation ? isViolation(value) : super[Symbol.hasInstance](value);
  }
}

/** Recognises the violations of every copy of the runtime. */
export function isViolation(value: unknown): boolean {
  try {
    return BRAND in (value as object);
  } catch {
    // A primitive or a revoked proxy was thrown.
    return false;
  }
}
