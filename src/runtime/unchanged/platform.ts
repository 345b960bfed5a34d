// Reads the objects of the platform that keep their state out of sight, and show it through getters or an iterator.

type Reader = (object: never) => object;

/** Each name with all of its values, so that the order of the names does not count. */
function readEntries(entries: Iterable<[string, unknown]>): object {
  const byName: Record<string, unknown[]> = Object.create(null);
  for (const [name, value] of entries) (byName[name] ??= []).push(value);
  return byName;
}

const BY_TAG: Record<string, Reader> = {
  URL: ({ href }: URL) => ({ href }),
  URLSearchParams: readEntries,
  Headers: readEntries,
  FormData: readEntries,
  Request: ({ method, url, headers, bodyUsed }: Request) => ({ method, url, headers, bodyUsed }),
  Response: ({ status, headers, bodyUsed }: Response) => ({ status, headers, bodyUsed }),
  // Not `lastIndex`, which a mere `test` moves.
  RegExp: ({ source, flags }: RegExp) => ({ source, flags }),
};

/** What the object holds, as the properties of another. `tag` is the name that `Object.prototype.toString` gives. */
export function platformStateOf(object: object, tag: string): object | undefined {
  return Object.hasOwn(BY_TAG, tag) ? BY_TAG[tag]!(object as never) : undefined;
}
