// Storage can be full or forbidden. The tab's own copy comes first, so that two tabs keep their own work.
const AREAS = ['sessionStorage', 'localStorage'] as const;
const PREFIX = 'contract.macro playground: ';
// Writing more would stall the typing, and soon fill the quota.
const MAX_LENGTH = 1_000_000;

export function recall(key: string): unknown {
  for (const area of AREAS) {
    try {
      const text = window[area].getItem(PREFIX + key);
      if (text !== null) return JSON.parse(text);
    } catch {
      continue;
    }
  }
  return undefined;
}

/** Tells whether it worked. If not, the last value that fitted stays. */
export function remember(key: string, value: unknown): boolean {
  const text = JSON.stringify(value);
  if (text.length > MAX_LENGTH) return false;
  const results = AREAS.map((area) => {
    try {
      window[area].setItem(PREFIX + key, text);
      return true;
    } catch {
      return false;
    }
  });
  return results.every(Boolean);
}
