// tsc's maps lead to the expanded text that it was given. These lead on, to the source as written.
import { chainMaps } from '../../transform/maps.ts';
import type { SourceMap } from '../../transform/source-map.ts';

const INLINE_MAP = /(?<=^\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+(?=\s*$(?![^]))/m;

/** `output` is the text of the file `name`: a map, or JavaScript that may end in one. */
export function leadToSource(name: string, output: string, expansion: SourceMap, source: string): string {
  if (name.endsWith('.map')) return compose(output, expansion, source);
  return output.replace(INLINE_MAP, (encoded) =>
    Buffer.from(compose(Buffer.from(encoded, 'base64').toString(), expansion, source)).toString('base64'),
  );
}

/** The paths stay as tsc spelt them, under `sourceRoot` and `mapRoot`. */
function compose(json: string, expansion: SourceMap, source: string): string {
  const map = JSON.parse(json);
  const { mappings, names } = chainMaps(map, expansion);
  return JSON.stringify({ ...map, names, mappings, ...(map.sourcesContent && { sourcesContent: [source] }) });
}
