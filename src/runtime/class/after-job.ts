// Clean-ups that must wait until the running code has returned to the event loop.

const due = /* @__PURE__ */ new Set<() => void>();
/** Spares the set a look-up when the same one is asked for over and over, as at each `new`. */
let latest: (() => void) | undefined;

/** Runs a clean-up when the present job has ended, once however often it is asked for. */
export function afterJob(cleanUp: () => void): void {
  if (cleanUp === latest) return;
  if (!due.size) void Promise.resolve().then(runDue);
  due.add((latest = cleanUp));
}

function runDue(): void {
  for (const cleanUp of due) cleanUp();
  due.clear();
  latest = undefined;
}
