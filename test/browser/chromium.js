import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { preview } from 'vite';

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
];

export const PLAYGROUND = fileURLToPath(new URL('../../playground', import.meta.url));

export function launchChromium() {
  const { CHROMIUM_PATH, PATH = '' } = process.env;
  const candidates = CHROMIUM_PATH
    ? [CHROMIUM_PATH]
    : NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  const executablePath = candidates.find((file) => existsSync(file));
  if (executablePath) return chromium.launch({ executablePath });
  throw new Error(
    CHROMIUM_PATH
      ? `CHROMIUM_PATH is ${CHROMIUM_PATH}, which does not exist.`
      : 'Chromium is not on PATH. Install it, or set CHROMIUM_PATH to its executable.',
  );
}

/** Serves the built page as plain files, under a path that the build knew nothing of. */
export async function serveBuild() {
  const server = await preview({
    configFile: false,
    root: PLAYGROUND,
    base: '/some/sub-path/',
    appType: 'mpa',
    logLevel: 'silent',
    preview: { host: '127.0.0.1', port: 0 },
  });
  return { url: server.resolvedUrls.local[0], server };
}
