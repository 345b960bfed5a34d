import { MAX_SOURCE_LENGTH, type Work } from '../work.ts';
import type { Reply, Request, Task } from './protocol.ts';
import workerUrl from './worker.ts?worker&url';

const TIME_LIMIT_SECONDS = 60;
/** A stale request for a longer source is dropped with its worker, rather than waited for. */
const SLOWER_THAN_A_RESTART = 20_000;

let worker: Promise<Worker> | undefined;
let queue: Promise<unknown> = Promise.resolve();

/** Compiles in the worker, one request at a time. Gives nothing if the request is stale by its turn. */
export function request<T extends Task>(
  task: T,
  work: Work,
  isWanted: () => boolean,
): Promise<Reply<T> | undefined> {
  if (work.source.length > MAX_SOURCE_LENGTH) {
    const limit = MAX_SOURCE_LENGTH.toLocaleString('en');
    return Promise.resolve(
      failure(`The playground compiles at most ${limit} characters.`, 'Shorten the code.'),
    );
  }
  const reply = queue.then(async () => {
    const ready = await (worker ??= start()).catch(() => (worker = undefined));
    if (!ready) return failure('The compiler could not be loaded.', 'Check the connection, then reload.');
    return isWanted() ? ask(ready, { task, work }, isWanted) : undefined;
  });
  queue = reply;
  return reply as Promise<Reply<T> | undefined>;
}

function start(): Promise<Worker> {
  return new Promise((resolve, reject) => {
    const starting = new Worker(workerUrl, { type: 'module' });
    starting.onmessage = (): void => resolve(starting);
    starting.onerror = reject;
  });
}

function ask(compiler: Worker, message: Request, isWanted: () => boolean): Promise<Reply | undefined> {
  const { promise, resolve } = Promise.withResolvers<Reply | undefined>();
  const abandon = (reply?: Reply): void => {
    compiler.terminate();
    worker = undefined;
    resolve(reply);
  };
  let seconds = 0;
  const watch = setInterval(() => {
    if (!isWanted() && message.work.source.length > SLOWER_THAN_A_RESTART) abandon();
    else if (++seconds > TIME_LIMIT_SECONDS) {
      abandon(failure(`Compiling took more than ${TIME_LIMIT_SECONDS} seconds.`, 'Shorten the code.'));
    }
  }, 1000);
  compiler.onmessage = ({ data }: MessageEvent<Reply>): void => resolve(data);
  compiler.postMessage(message);
  return promise.finally(() => clearInterval(watch));
}

function failure(reason: string, fix: string): Reply<never> {
  return { problems: [{ reason, fix }] };
}
