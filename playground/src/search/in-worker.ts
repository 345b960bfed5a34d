// Gives a worker over to one search. The page ends it.
import { reportStray } from '../../../src/explore/index.ts';
import { load, muteConsole, takeChannel } from '../runner/program.ts';
import type { SearchEvent, SearchRequest } from './protocol.ts';
import { search } from './search.ts';

export function searchInWorker(request: SearchRequest): Promise<void> {
  muteConsole();
  self.addEventListener('unhandledrejection', (event) => {
    event.preventDefault();
    reportStray(event.reason);
  });
  self.addEventListener('error', (event) => {
    event.preventDefault();
    reportStray(event.error);
  });
  return search(request, load, takeChannel<SearchEvent>());
}
