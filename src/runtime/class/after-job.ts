const due = /* @__PURE__ */ new Set<() => void>();

/** Runs a clean-up when the present job has ended, once however often it is asked for. */
export function laterOnce(cleanUp: () => void): void {
  if (!due.size) {
    void Promise.resolve().then(() => {
      for (const run of due) run();
      due.clear();
    });
  }
  due.add(cleanUp);
}
