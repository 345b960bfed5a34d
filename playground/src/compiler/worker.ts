import type { SearchRequest } from '../search/protocol.ts';
import { expand, prepare } from './compile.ts';
import { problemsOf } from './problems.ts';
import type { Reply, Request } from './protocol.ts';

function answer({ task, work }: Request): Reply {
  try {
    return { product: task === 'expand' ? expand(work) : prepare(work) };
  } catch (error) {
    return { problems: problemsOf(error) };
  }
}

/** The search is fetched only now. The page sends this to a copy of the worker that it can end. */
function becomeSearch(request: SearchRequest): void {
  import('../search/in-worker.ts').then(
    ({ searchInWorker }) => searchInWorker(request),
    () => self.postMessage('unavailable'),
  );
}

self.onmessage = ({ data }: MessageEvent<Request | SearchRequest>): void =>
  data.task === 'search' ? becomeSearch(data) : self.postMessage(answer(data));
self.postMessage('ready');
