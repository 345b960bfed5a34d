/* In older releases of Node, `require` is hooked in one thread and `import` in another. This is what they share. */

import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { configure, type Settings } from './compile.ts';

type News = { settings: Settings } | { imported: string } | { required: string; exports: string[] };

/** The other thread. A file must run once, so each needs to know what the other has loaded. */
export class Peer {
  readonly #port: MessagePort;
  readonly #imported = new Set<string>();
  readonly #required = new Map<string, string[]>();

  constructor(port: MessagePort) {
    this.#port = port;
  }

  tell(news: News): void {
    this.#port.postMessage(news);
  }

  hasImported(filename: string): boolean {
    this.catchUp();
    return this.#imported.has(filename);
  }

  /** The names that an ES module exports, if `require` has run it as CommonJS. */
  exportsOfRequired(filename: string): string[] | undefined {
    return this.#required.get(filename);
  }

  /** Asks, and does not listen: an event could come after the file that it bears on. */
  catchUp(): void {
    for (let received; (received = receiveMessageOnPort(this.#port));) {
      const news = received.message as News;
      if ('settings' in news) configure(news.settings);
      else if ('imported' in news) this.#imported.add(news.imported);
      else this.#required.set(news.required, news.exports);
    }
  }
}
