// Starts a search in a worker of its own, and watches for its silence.
import compilerUrl from '../compiler/worker.ts?worker&url';
import { SILENCE_LIMIT_SECONDS, type SearchEvent, type SearchRequest } from './protocol.ts';

export type News =
  Exclude<SearchEvent, { type: 'alive' }> | { type: 'hung'; isLoading: boolean } | { type: 'unavailable' };

/** Gives the function that ends the worker. */
export function startWorker(request: SearchRequest, tell: (news: News) => void): () => void {
  // The search compiles as it goes, so it runs in a second copy of the compiler's worker. Only a worker that is made
  // from a blob inherits the page's policy, which keeps the user's code from fetching.
  const script = `import ${JSON.stringify(new URL(compilerUrl, location.href))};`;
  const url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  const worker = new Worker(url, { type: 'module' });
  let watchdog: number | undefined;

  worker.onmessage = ({ data }: MessageEvent<SearchEvent | 'ready' | 'unavailable'>): void => {
    if (data === 'ready') return worker.postMessage(request);
    if (data === 'unavailable') return tell({ type: data });
    clearTimeout(watchdog);
    if (data.type !== 'alive') return tell(data);
    const { isLoading } = data;
    watchdog = window.setTimeout(() => tell({ type: 'hung', isLoading }), SILENCE_LIMIT_SECONDS * 1000);
  };
  worker.onerror = (): void => tell({ type: 'unavailable' });
  return () => {
    worker.onmessage = worker.onerror = null;
    worker.terminate();
    clearTimeout(watchdog);
    URL.revokeObjectURL(url);
  };
}
