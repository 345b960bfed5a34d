/** `flatMap`, which V8 runs many times slower than a loop. `undefined` adds nothing. */
export function gather<T, U>(items: readonly T[], expand: (item: T) => readonly U[] | undefined): U[] {
  const all: U[] = [];
  for (const item of items) {
    const more = expand(item);
    if (more) for (const result of more) all.push(result);
  }
  return all;
}
