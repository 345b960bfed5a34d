import { createServer } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { PLAYGROUND } from './chromium.js';
import { usePlayground } from './playground.js';

const open = usePlayground();

test('the development server gives a page that compiles, runs and searches', async () => {
  const server = await createServer({
    root: PLAYGROUND,
    logLevel: 'silent',
    server: { host: '127.0.0.1', port: 0, watch: null },
  });
  onTestFinished(() => server.close());
  await server.listen();
  const app = await open({ url: server.resolvedUrls.local[0] });
  await app.write('await new Promise((resolve) => setTimeout(resolve, 1000));\nconsole.log("only this");');
  expect(await app.run()).toBe('Finished');
  expect(await app.texts('.log')).toEqual(['only this']);
  await app.choose('Example', 'Old values');
  expect(await app.findBugs()).toBe('1 failed');
});
