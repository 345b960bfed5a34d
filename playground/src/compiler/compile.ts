import type { BabelFileResult, PluginItem, TransformOptions } from '@babel/core';
import { transform } from '@babel/standalone';
import type { EncodedSourceMap } from '@jridgewell/trace-mapping';
import contractPlugin from '../../../src/hosts/babel/plugin.ts';
import type { Warning } from '../../../src/hosts/babel/warnings.ts';
import type { Options } from '../../../src/options.ts';
import type { Environment, Work } from '../work.ts';
import { annotate } from './annotate.ts';
import { warningOf } from './problems.ts';
import type { Expansion, Program } from './protocol.ts';
import { FILE, trackProvenance } from './provenance.ts';

const DECORATORS = ['decorators', 'decoratorAutoAccessors'] as const;
const TYPESCRIPT: PluginItem = ['typescript', { allowDeclareFields: true }];

/** For a pass that leaves the types in. */
export const SYNTAX: TransformOptions['parserOpts'] = { plugins: ['typescript', ...DECORATORS] };

type Job = Omit<Work, 'options'> & { options: Options };

export function expand(work: Work): Expansion {
  const { plugin, clauses } = trackProvenance();
  const { code, map, metadata } = compile(work, [plugin], {
    parserOpts: SYNTAX,
    compact: false,
    sourceMaps: true,
  });
  const { contractWarnings = [] } = metadata as { contractWarnings?: Warning[] };
  return {
    ...annotate(work.source, code ?? '', map as EncodedSourceMap, clauses),
    warnings: contractWarnings.map(warningOf),
    sizes: {
      development: sizeOf({ ...work, environment: 'development' }),
      production: sizeOf({ ...work, environment: 'production' }),
    },
  };
}

export function prepare({ source, environment, options }: Work): Program {
  return toProgram(source, environment, { ...options, trace: true });
}

export function toProgram(source: string, environment: Environment, options: Options): Program {
  const plugins = [['proposal-decorators', { version: '2023-11' }], 'transform-modules-commonjs'];
  const { code, map } = compile({ source, environment, options }, plugins, {
    presets: [TYPESCRIPT],
    compact: false,
    sourceMaps: true,
  });
  return { code: code ?? '', map: map as EncodedSourceMap };
}

function sizeOf(work: Work): number {
  const { code } = compile(work, [], {
    presets: [TYPESCRIPT],
    parserOpts: { plugins: [...DECORATORS] },
    minified: true,
    comments: false,
  });
  return new TextEncoder().encode(code ?? '').length;
}

function compile(work: Job, plugins: PluginItem[], options: TransformOptions): BabelFileResult {
  return transform(work.source, {
    filename: FILE,
    envName: work.environment,
    highlightCode: false,
    // Last, so that the others' `pre` sees the source as written. It still runs before any visitor.
    plugins: [...plugins, [contractPlugin, work.options]],
    ...options,
  });
}
