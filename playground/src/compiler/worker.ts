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

self.onmessage = ({ data }: MessageEvent<Request>): void => self.postMessage(answer(data));
self.postMessage('ready');
