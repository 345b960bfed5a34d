import { build, createServer } from 'vite';
import contracts from '../../../src/hosts/bundlers/vite.ts';

const quiet = { configFile: false, logLevel: 'silent' };

/** Builds `src/main.*` for the browser, and gives the code of the entry. */
export async function bundle(
  project,
  entry,
  { mode = 'production', plugins = [contracts()], ...settings } = {},
) {
  const { output } = await build({
    ...quiet,
    root: project.dir,
    mode,
    plugins,
    // Vite would take this from the process, where Vitest has set it to `test`.
    define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
    build: {
      minify: mode === 'production',
      rolldownOptions: { input: project.path(entry), output: { entryFileNames: 'main.js' } },
      ...settings,
    },
  });
  return output[0].code;
}

/** A dev server that listens on no port. */
export function serve(project, config = {}) {
  return createServer({
    ...quiet,
    root: project.dir,
    mode: 'development',
    plugins: [contracts()],
    server: { middlewareMode: true, ws: false, watch: null },
    ...config,
  });
}
