import { defineConfig, type Plugin } from 'vite';

// The worker that runs a program is made from a blob, so it inherits this policy and cannot fetch.
const POLICY = [
  "default-src 'none'",
  "script-src 'self' blob:",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self'",
  "base-uri 'none'",
].join('; ');

/** Only in the build: the development server needs a socket. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: () => [
    { tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: POLICY } },
  ],
};

// Bundling Babel takes most of the build, and that needs no warning.
const rolldownOptions = { checks: { pluginTimings: false } };

export default defineConfig({
  base: './',
  plugins: [contentSecurityPolicy],
  worker: { format: 'es', rolldownOptions },
  // Vite's scan misses what only a worker imports, and would reload the page on finding it.
  optimizeDeps: { entries: ['index.html', 'src/*/worker.ts'] },
  build: {
    target: 'es2022',
    chunkSizeWarningLimit: 4000,
    reportCompressedSize: false,
    rolldownOptions,
  },
});
