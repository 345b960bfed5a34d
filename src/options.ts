// The options: their types, their validation, and what they come to for one file in one environment.
import picomatch from 'picomatch';
import { absolutePath, isAbsolute, relativePath } from './paths.ts';
import { didYouMean, inert } from './wording.ts';

export const MODES = ['enforce', 'observe', 'off'] as const;
export const KINDS = ['pre', 'post', 'doubleCheck', 'loop', 'assert'] as const;
const MESSAGES = ['values', 'source', 'location'] as const;
const FRAMEWORKS = ['vue', 'mobx', 'svelte', 'solid', 'preact', 'angular'] as const;

export type Mode = (typeof MODES)[number];
export type Kind = (typeof KINDS)[number];
export type Modes = Record<Kind, Mode>;
export type Framework = (typeof FRAMEWORKS)[number];

/** A reactive framework, or where to import a function of the shape `(run) => run()` from. */
export type Untracker = Framework | { from: string; name: string };

/** The options that can stand at the top level, in `env` and in `overrides`. */
export interface Layer {
  /** One mode, or a mode by kind. Default: `'off'` in the environment `production`, else `'enforce'`. */
  mode?: Mode | Partial<Modes>;
  /** `false` drops the entry half of every `doubleCheck`. Default: `true`. */
  invariantOnEntry?: boolean;
  /** How much a violation says. Default: `'source'` in `production`, else `'values'`. */
  messages?: (typeof MESSAGES)[number];
  /** An override's own `pre` must itself pass. Default: `false`. */
  inclusivePre?: boolean;
  /** An expression that all checking is put under, such as `process.env.NODE_ENV !== 'production'`. */
  when?: string;
  /** What `contract.debug` is true for: `true` (level 1), a level, a tag, or a list of these. */
  debug?: boolean | number | string | readonly (boolean | number | string)[];
  /** What `contract.version` is true for, beside the environment's name. */
  versions?: readonly string[];
  /** Also report the checks that pass, to the handler set with `setTraceHandler`. Default: `false`. */
  trace?: boolean;
  /** Keeps what checks read from subscribing the running effect of a reactive framework. Default: `false`. */
  untrack?: Untracker | readonly Untracker[] | false;
  /** Counts clauses as they run, for `checkContract` and the Vitest reporter. Default: `true` in `test`. */
  count?: boolean;
}

export interface Override extends Layer {
  /** Globs, relative to the project root. */
  files: string | readonly string[];
  env?: Record<string, Layer>;
}

export interface Options extends Layer {
  /** Options by environment name. */
  env?: Record<string, Layer>;
  /** Options for some files. Later entries win. */
  overrides?: readonly Override[];
}

/** The options as they apply to one file in one environment. */
export interface Settings {
  modes: Modes;
  invariantOnEntry: boolean;
  messages: (typeof MESSAGES)[number];
  inclusivePre: boolean;
  when: string | undefined;
  debugLevel: number;
  debugTags: string[];
  versions: string[];
  trace: boolean;
  untrack: Untracker[];
  count: boolean;
}

export function everyKind(mode: Mode): Modes {
  return { pre: mode, post: mode, doubleCheck: mode, loop: mode, assert: mode };
}

export function resolveSettings(
  options: Options,
  envName: string,
  relativeFile: string,
  root = '',
): Settings {
  const withEnv = (layer: Options): Layer[] => [
    layer,
    ...(layer.env && Object.hasOwn(layer.env, envName) ? [layer.env[envName]!] : []),
  ];
  const matching = (options.overrides ?? []).filter(({ files }) =>
    matches(relativeFile, [files].flat(), root),
  );
  const layers = [options, ...matching].flatMap(withEnv);
  const last = <K extends keyof Layer>(key: K): Layer[K] =>
    layers.findLast((layer) => layer?.[key] !== undefined)?.[key];

  const when = last('when');
  const isProduction = envName === 'production' && when === undefined;
  const modes = everyKind(isProduction ? 'off' : 'enforce');
  for (const kind of KINDS) {
    for (const layer of layers)
      modes[kind] = (typeof layer?.mode === 'string' ? layer.mode : layer?.mode?.[kind]) ?? modes[kind];
  }
  const debug = [last('debug') ?? []].flat();
  return {
    modes,
    invariantOnEntry: last('invariantOnEntry') ?? true,
    messages: last('messages') ?? (isProduction ? 'source' : 'values'),
    inclusivePre: last('inclusivePre') ?? false,
    when,
    debugLevel: Math.max(0, ...debug.filter((item) => typeof item !== 'string').map(Number)),
    debugTags: debug.filter((item) => typeof item === 'string'),
    versions: [envName, ...(last('versions') ?? [])].filter((version) => version !== 'none'),
    trace: last('trace') ?? false,
    untrack: [...new Set([last('untrack') || []].flat())],
    count: last('count') ?? envName === 'test',
  };
}

/** A glob with no slash matches the file's name in any folder. A glob that starts with `!` excludes. */
function matches(file: string, globs: string[], root: string): boolean {
  // Parentheses are a group to picomatch, and a folder's name to some routers.
  const isMatch = (path: string, glob: string): boolean =>
    !!glob &&
    picomatch.isMatch(path, [glob, glob.replace(/(?<!\\)[()]/g, '\\$&')], { dot: true, windows: false });
  const test = (written: string): boolean => {
    const glob = written.replace(/\/$/, '/**');
    if (isAbsolute(glob))
      return (
        isMatch(relativePath('/', absolutePath(root, file)), relativePath('/', glob)) ||
        isMatch(file, relativePath(root, glob)) ||
        isMatch(file, glob.slice(1))
      );
    if (!glob.includes('/')) return isMatch(file.slice(file.lastIndexOf('/') + 1), glob);
    // By itself, `**` does not match the `..` of a file outside the root.
    return isMatch(glob.startsWith('**/') ? file.replace(/^(\.\.\/)+/, '') : file, glob);
  };
  const included = globs.filter((glob) => !glob.startsWith('!'));
  const excluded = globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1));
  return (!included.length || included.some(test)) && !excluded.some(test);
}

export class OptionError extends Error {
  override readonly name = 'MacroError';
  readonly code = 'invalid-option';

  constructor(reason: string) {
    super(`contract.macro: ${inert(reason)} [invalid-option]`);
    this.stack = `${this.name}: ${this.message}`;
  }
}

type Rule = (value: unknown, path: string) => void;

function reject(path: string, value: unknown, expected: string, hint = ''): never {
  const found =
    typeof value === 'string'
      ? JSON.stringify(value)
      : Object(value) !== value
        ? String(value)
        : Array.isArray(value)
          ? 'a list'
          : `a${typeof value === 'object' ? 'n' : ''} ${typeof value}`;
  throw new OptionError(
    `${path ? `the option \`${path}\`` : 'the options'} must be ${expected}, not ${found}.${hint}`,
  );
}

function must(test: (value: unknown) => boolean, expected: string): Rule {
  return (value, path) => test(value) || reject(path, value, expected);
}

function oneOf(choices: readonly string[], alternative = ''): Rule {
  const expected = choices.map((choice) => `'${choice}'`).join(', ') + alternative;
  return (value, path) =>
    choices.includes(value as string) ||
    reject(
      path,
      value,
      `one of ${expected}`,
      didYouMean(String(Object(value) === value ? '' : value), choices),
    );
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

function record(ruleFor: (key: string, path: string) => Rule): Rule {
  return (value, path) => {
    if (!isRecord(value)) reject(path, value, 'an object');
    for (const [key, item] of Object.entries(value)) {
      const itemPath = path ? `${path}.${key}` : key;
      const rule = ruleFor(key, itemPath);
      if (item !== undefined) rule(item, itemPath);
    }
  };
}

function shape(rules: Record<string, Rule>): Rule {
  const keys = Object.keys(rules);
  return record((key, path) => {
    if (keys.includes(key)) return rules[key]!;
    throw new OptionError(
      `unknown option \`${path}\`.${didYouMean(key, keys)} Valid here: ${keys.join(', ')}.`,
    );
  });
}

function listOf(rule: Rule): Rule {
  return (value, path) => {
    if (!Array.isArray(value)) reject(path, value, 'a list');
    [...value].forEach((item, index) => rule(item, `${path}[${index}]`));
  };
}

function oneOrMany(rule: Rule): Rule {
  return (value, path) => (Array.isArray(value) ? listOf(rule) : rule)(value, path);
}

const EXPORT_NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;
const isText = (value: unknown): boolean => typeof value === 'string' && value.trim() !== '';
const flag = must((value) => typeof value === 'boolean', 'true or false');
const modeByKind = shape(Object.fromEntries(KINDS.map((kind) => [kind, oneOf(MODES)])));
const globs = oneOrMany(must((value) => isText(value) && value !== '!', 'a glob'));
const framework = oneOf(FRAMEWORKS, ', { from, name }, a list of these, or false');
const importedFunction: Rule = (value, path) => {
  const from = must(isText, 'the module to import from');
  const name = must((text) => isText(text) && EXPORT_NAME.test(text as string), 'the name of an export');
  shape({ from, name })(value, path);
  from((value as { from?: unknown }).from, `${path}.from`);
  name((value as { name?: unknown }).name, `${path}.name`);
};
const untrackers = oneOrMany((value, path) => (isRecord(value) ? importedFunction : framework)(value, path));

const layerRules: Record<keyof Layer, Rule> = {
  mode: (value, path) =>
    (isRecord(value) ? modeByKind : oneOf(MODES, ', or a map of these by kind'))(value, path),
  invariantOnEntry: flag,
  messages: oneOf(MESSAGES),
  inclusivePre: flag,
  when: must(isText, `an expression in a string, such as "process.env.NODE_ENV !== 'production'"`),
  debug: oneOrMany(
    must(
      (value) =>
        typeof value === 'boolean' || isText(value) || (Number.isInteger(value) && (value as number) >= 0),
      'true, a level (0, 1, 2, …) or a tag',
    ),
  ),
  versions: listOf(must(isText, 'a tag')),
  trace: flag,
  untrack: (value, path) => value === false || untrackers(value, path),
  count: flag,
};
const env = record(() => shape(layerRules));
const override: Rule = (value, path) => {
  shape({ files: globs, ...layerRules, env })(value, path);
  const { files } = value as Override;
  if (!files?.length) reject(`${path}.files`, files, 'a glob, or a list of one or more');
};

export function validateOptions(raw: unknown): Options {
  shape({ ...layerRules, env, overrides: listOf(override) })(raw ?? {}, '');
  return raw ?? {};
}
