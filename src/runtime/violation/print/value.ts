// Prints one value on one short line. It never throws, and calls no getter of the user's.
import { clip, inert, MAX_LENGTH } from '../text.ts';
import { contentsOf, isError, patternOf, type Contents } from './built-ins.ts';
import { converted, inspected, type Account } from './own-account.ts';
import { chainOf, classNameOf, isObject, peekText, visibleKeys } from './reflect.ts';
import { isSecretName } from './secret-names.ts';
import { canBeSecret, isSecretProperty, MAX_SCRUBBED, REDACTED, type Secrets } from './secrets.ts';

/** By depth: the characters that a string may take, or the items of a list. Deeper lists show nothing. */
const ROOM = [270, 160, 100, 60];
const MAX_DEPTH = 3;

/** Where a value stands within the one that is being printed. */
interface Place {
  secrets: Secrets;
  /** Outermost first. */
  parents: object[];
}

export function printValue(value: unknown, secrets: Secrets): string {
  return inert(clip(show(value, { secrets, parents: [] })));
}

function show(value: unknown, place: Place, isSecret = false): string {
  try {
    if (isSecret ? canBeSecret(value) : place.secrets.has(value)) return REDACTED;
    if (typeof value === 'string') return showString(value, place);
    if (typeof value === 'bigint') return value + 'n';
    if (typeof value === 'function') return `[Function ${peekText(value, 'name')}]`;
    if (!isObject(value)) return Object.is(value, -0) ? '-0' : String(value);
    if (place.parents.includes(value)) return '[Circular]';
    return showObject(value, { ...place, parents: [...place.parents, value] });
  } catch {
    return '[unprintable]';
  }
}

function scrubbed(text: string, { secrets }: Place): string {
  return secrets.scrub(text.slice(0, MAX_SCRUBBED));
}

function showString(value: string, place: Place): string {
  const text = scrubbed(value, place);
  const depth = place.parents.length;
  const room = ROOM[Math.min(depth, MAX_DEPTH)]!;
  if (depth > 0) return JSON.stringify(clip(text, room));
  const fits = text.length <= MAX_LENGTH - '""'.length;
  return fits ? JSON.stringify(text) : `${JSON.stringify(clip(text, room))} (${value.length} characters)`;
}

/** From here on, `place` is that of the values inside the object. */
function showObject(object: object, place: Place): string {
  const name = classNameOf(object);
  const prefix = /^(Object|Array|)$/.test(name) ? '' : name + ' ';
  const depthLeft = MAX_DEPTH - place.parents.length;
  // One level past the last that shows anything, so that a hook which gives a new object each time comes to an end.
  if (depthLeft < -1) return '…';

  const custom = inspected(object, depthLeft, (value) => show(value, place));
  if (custom) return showAccount(custom, place);
  if (Array.isArray(object) || isTypedArray(object)) return prefix + showArray(object as unknown[], place);
  const contents = contentsOf(object);
  if (contents) return prefix + showContents(contents, place);
  if (isError(object)) return showError(object, name, place);
  return patternOf(object) ?? prefix + showInstance(object, name, place);
}

function isTypedArray(object: object): boolean {
  return ArrayBuffer.isView(object) && 'length' in object;
}

function showInstance(instance: object, className: string, place: Place): string {
  const isPlain = chainOf(instance).length <= 2;
  // Symbols do not count as fields: libraries keep their own state under them.
  const account = !isPlain && Object.keys(instance).length === 0 && converted(instance);
  if (!account) return showFields(instance, place);
  // An `ApiKey` has no field whose name could tell.
  return isSecretName(className) ? REDACTED : showAccount(account, place);
}

function showAccount(account: Account, place: Place): string {
  if ('value' in account) return show(account.value, place);
  return place.secrets.has(account.text) ? REDACTED : scrubbed(account.text, place).replace(/\s*\n\s*/g, ' ');
}

function showError(error: object, className: string, place: Place): string {
  // A subclass that sets no name inherits this one, which says less than its own.
  const name = peekText(error, 'name').replace(/^Error$/, '') || className;
  const head = `[${name}: ${scrubbed(peekText(error, 'message'), place)}]`;
  const keys = keysOfError(error).filter((key) => key !== 'message' && key !== 'name' && key !== 'stack');
  return keys.length ? `${head} ${showFields(error, place, keys)}` : head;
}

/** The errors behind an error are not enumerable. */
function keysOfError(error: object): (string | symbol)[] {
  const reasons = ['cause', 'errors'].filter((key) => Object.hasOwn(error, key));
  return [...new Set([...visibleKeys(error), ...reasons])];
}

function showContents(contents: Contents, place: Place): string {
  if ('text' in contents) return contents.text;
  if ('primitive' in contents) return show(contents.primitive, place);
  if ('fields' in contents) return showFields(contents.fields, place);
  if ('members' in contents)
    return braces(list(contents.members, contents.size, place, (member) => show(member, place)));
  const showEntry = ([key, value]: [unknown, unknown]): string =>
    `${show(key, place)} => ${show(value, place, isSecretName(key))}`;
  return braces(list(contents.entries, contents.size, place, showEntry));
}

function showArray(array: unknown[], place: Place): string {
  const indices = Array.prototype.keys.call(array);
  return `[${list(indices, array.length, place, (index) => showProperty(array, index, place))}]`;
}

function showFields(object: object, place: Place, keys = visibleKeys(object)): string {
  const showKey = (key: string | symbol): string =>
    typeof key === 'symbol' ? `[${String(key)}]` : place.secrets.has(key) ? REDACTED : key;
  return braces(
    list(keys, keys.length, place, (key) => `${showKey(key)}: ${showProperty(object, key, place)}`),
  );
}

function showProperty(object: object, key: PropertyKey, place: Place): string {
  const found = Object.getOwnPropertyDescriptor(object, key);
  if (found?.get) return '[Getter]';
  // The proxy of an observable array has items that it does not describe.
  const value: unknown = found ? found.value : Reflect.get(object, key);
  return show(value, place, isSecretProperty(object, key, place.parents.length > 1));
}

function braces(content: string): string {
  return content ? `{ ${content} }` : '{}';
}

/** As many items as there is room for, and how many are left. */
function list<T>(
  items: Iterable<T>,
  size: number | undefined,
  place: Place,
  print: (item: T) => string,
): string {
  const depth = place.parents.length;
  const shown: string[] = [];
  let length = 0;
  for (const item of items) {
    if (depth > MAX_DEPTH) return '…';
    const text = print(item);
    length += text.length + ', '.length;
    if (shown.length > 0 && length > ROOM[depth - 1]!)
      return `${shown.join(', ')}, …${size ? ` ${size - shown.length} more` : ''}`;
    shown.push(text);
  }
  return shown.join(', ');
}
