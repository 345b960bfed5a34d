// `untrack: 'vue'`. Only `@vue/reactivity` exports `pauseTracking`, and an app may not be able to import that, or may
// get a second copy. So the reads subscribe an effect that is made for them, and stopped at once.

interface Effect<T> {
  run(): T;
  stop(): void;
}

/** Compiled code passes these two from `vue`, as the runtime has no dependencies. */
export function untrackInVue<T>(
  ReactiveEffect: new (run: () => T) => Effect<T>,
  effectScope: (isDetached: boolean) => { run(make: () => Effect<T>): Effect<T> },
  run: () => T,
): T {
  // In a scope of its own, or that of the running component would keep it.
  const effect = effectScope(true).run(() => new ReactiveEffect(run));
  try {
    return effect.run();
  } finally {
    effect.stop();
  }
}
