/* Vite keeps nothing from one build or test run to the next, and most files have not changed. So we keep our output. */

import { join } from 'node:path';
import type { Options } from '../../options.ts';
import { cached, cacheFolder, journalAt, type Store } from '../transform/cache.ts';
import type { Output } from '../transform/transform.ts';
import { fingerprint } from './environment.ts';
import { type Bundling, transformModule } from './module.ts';

/** `transformModule`, with a cache on disk. `options` are the plugin's own, as the user gave them. */
export function cachingTransform(
  options: Options,
): (code: string, id: string, project: Bundling) => Output | undefined {
  const stores = new Map<string, Store | undefined>();

  /** Each kind of run has its own file, so that a build does not read what the tests have left. */
  function storeFor({ root, envName }: Bundling): Store | undefined {
    const kind = `${envName} ${root}`;
    if (!stores.has(kind)) {
      const folder = cacheFolder(root);
      stores.set(kind, folder ? journalAt(join(folder, `vite-${fingerprint([kind, options])}`)) : undefined);
    }
    return stores.get(kind);
  }

  return (code, id, project) => {
    // A query may hold a time or a hash, and each new one would leave an entry behind.
    const store = id.includes('?') ? undefined : storeFor(project);
    return (
      cached(store, { id, project }, code, () => transformModule(code, id, project) ?? null) ?? undefined
    );
  };
}
