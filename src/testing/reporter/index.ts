// `contract.macro/reporter`: a Vitest reporter that lists the clauses which no test ran.
import { fileURLToPath } from 'node:url';
import { META_KEY, type FileCounts } from './meta.ts';
import { joinCounts, summarise } from './summary.ts';

/** The little that is used of Vitest, so that these types need no particular version of it. */
interface Project {
  config: { root: string; setupFiles: string[] };
}

interface TestModule {
  project: Project;
  meta(): object;
}

interface Vitest {
  config: { root: string };
  projects: Project[];
  state: { getTestModules(): TestModule[] };
  logger: { log(text: string): void };
}

interface ReporterOptions {
  /** Fails the run if a clause never ran, or if none was counted. Default: `false`. */
  fail?: boolean;
}

/**
 * Lists the clauses that the test suite never ran.
 *
 * @example
 * defineConfig({ test: { reporters: ['default', 'contract.macro/reporter'] } });
 */
export default class ContractReporter {
  readonly #fails: boolean;
  #vitest!: Vitest;

  constructor({ fail = false }: ReporterOptions = {}) {
    this.#fails = fail;
  }

  onInit(vitest: Vitest): void {
    this.#vitest = vitest;
    // Vitest runs a `.mts` itself, for each test file. Any other file of a package it would load once for each worker.
    const setup = fileURLToPath(new URL('./reporter-setup.mts', import.meta.url)).replaceAll('\\', '/');
    // First, so that its `afterAll` runs after those of the user's own set-up.
    for (const { config } of vitest.projects)
      if (!config.setupFiles.includes(setup)) config.setupFiles = [setup, ...config.setupFiles];
  }

  onTestRunEnd(_modules: unknown, _errors: unknown, reason: string): void {
    // Every module, and not only those of this run: in watch mode the others still count.
    const { state, config, logger } = this.#vitest;
    const modules = state.getTestModules();
    if (reason === 'interrupted' || !modules.length) return;
    const testFiles = modules.map((module) => ({
      root: module.project.config.root,
      counts: (Reflect.get(module.meta(), META_KEY) ?? []) as FileCounts,
    }));
    const clauses = joinCounts(testFiles, config.root);
    logger.log(summarise(clauses) + '\n');
    if (this.#fails && !(clauses.length && clauses.every((clause) => clause.hasRun))) process.exitCode = 1;
  }
}
