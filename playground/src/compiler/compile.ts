import type { BabelFileResult, PluginItem, TransformOptions } from '@babel/core';
import { transform } from '@babel/standalone';
import type { EncodedSourceMap } from '@jridgewell/trace-mapping';
import contractPlugin from '../../../src/hosts/babel/plugin.ts';
import type { Work } from '../work.ts';
import { annotate } from './annotate.ts';
import type { Expansion, Program } from './protocol.ts';
import { FILE, trackProvenance } from './provenance.ts';

const DECORATORS = ['decorators', 'decoratorAutoAccessors'] as const;
const TYPESCRIPT: PluginItem = ['typescript', { allowDeclareFields: true }];

export function expand(work: Work): Expansion {
  const { plugin, clauses } = trackProvenance();
  const { code, map } = compile(work, [plugin], {
    parserOpts: { plugins: ['typescript', ...DECORATORS] },
    compact: false,
    sourceMaps: true,
  });
  return {
    ...annotate(work.source, code ?? '', map as EncodedSourceMap, clauses),
    sizes: {
      development: sizeOf({ ...work, environment: 'development' }),
      production: sizeOf({ ...work, environment: 'production' }),
    },
  };
}

export function prepare(work: Work): Program {
  const traced = { ...work, options: { ...work.options, trace: true } };
  const plugins = [['proposal-decorators', { version: '2023-11' }], 'transform-modules-commonjs'];
  const { code, map } = compile(traced, plugins, { presets: [TYPESCRIPT], compact: false, sourceMaps: true });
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

function compile(work: Work, plugins: PluginItem[], options: TransformOptions): BabelFileResult {
  return transform(work.source, {
    filename: FILE,
    envName: work.environment,
    highlightCode: false,
    // Last, so that the others' `pre` sees the source as written. It still runs before any visitor.
    plugins: [...plugins, [contractPlugin, work.options]],
    ...options,
  });
}
