type Start = (callback: unknown, delay?: number, ...args: unknown[]) => number;

/**
 * Wraps the timer functions so that a run can end as a Node process does: when no timer is left.
 * Gives a function that tells whether any is.
 */
export function trackTimers(onChange: () => void): () => boolean {
  const pending = new Set<unknown>();

  const track =
    (start: Start, repeats: boolean): Start =>
    (callback, delay, ...args) => {
      if (typeof callback !== 'function') throw new TypeError('A timer needs a function.');
      const id = start(() => {
        if (!repeats) pending.delete(id);
        callback(...args);
        onChange();
      }, delay);
      pending.add(id);
      return id;
    };

  const { clearTimeout } = self;
  const clear = (id?: number): void => {
    clearTimeout(id);
    if (pending.delete(id)) onChange();
  };

  Object.assign(self, {
    setTimeout: track(self.setTimeout.bind(self) as Start, false),
    setInterval: track(self.setInterval.bind(self) as Start, true),
    clearTimeout: clear,
    clearInterval: clear,
  });
  return () => pending.size > 0;
}
