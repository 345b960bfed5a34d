export const ENVIRONMENTS = ['development', 'production'] as const;
export const KINDS = ['pre', 'post', 'doubleCheck', 'loop', 'assert'] as const;
export const MODES = ['enforce', 'observe', 'off'] as const;
export const MESSAGES = ['values', 'source', 'location'] as const;

export type Environment = (typeof ENVIRONMENTS)[number];
export type Kind = (typeof KINDS)[number];
export type Mode = (typeof MODES)[number];

/** The compiler's options that have a control. One that is absent follows the environment. */
export interface Choices {
  mode?: Partial<Record<Kind, Mode>>;
  invariantOnEntry?: boolean;
  messages?: (typeof MESSAGES)[number];
}

/** All that a link or a reload carries. */
export interface Work {
  source: string;
  environment: Environment;
  options: Choices;
}

/** The compiler refuses more, and a link may not hold more. */
export const MAX_SOURCE_LENGTH = 200_000;

/** The editor holds only `\n`, and offsets into the source must agree with it. */
export function withUnixNewlines(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

/** Checks data from a link or from storage. Anything unknown is refused rather than silently dropped. */
export function parseWork(data: unknown): Work | undefined {
  const valid = hasOnly(data, {
    source: (source) => typeof source === 'string',
    environment: oneOf(ENVIRONMENTS),
    options: (options) =>
      hasOnly(options, {
        mode: (mode) => hasOnly(mode, Object.fromEntries(KINDS.map((kind) => [kind, oneOf(MODES)]))),
        invariantOnEntry: oneOf([true, false]),
        messages: oneOf(MESSAGES),
      }),
  });
  if (!valid) return undefined;
  const { source, environment = 'development', options = {} } = data as Partial<Work>;
  return source === undefined ? undefined : { source: withUnixNewlines(source), environment, options };
}

type Test = (value: unknown) => boolean;

function oneOf(allowed: readonly unknown[]): Test {
  return (value) => allowed.includes(value);
}

function hasOnly(data: unknown, tests: Record<string, Test>): boolean {
  if (typeof data !== 'object' || data === null || Array.isArray(data)) return false;
  return Object.entries(data).every(([key, value]) => Object.hasOwn(tests, key) && tests[key]?.(value));
}
