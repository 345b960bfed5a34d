import { assert, contract } from 'contract.macro';

export interface Edge {
  from: string;
  to: string;
  weight: number;
}

export type Distances = Map<string, number>;

/** The length of the shortest path from `source` to each node that it can reach. */
export function dijkstra(edges: readonly Edge[], source: string): Distances {
  contract({
    pre: () => edges.every(({ weight }) => Number.isFinite(weight) && weight >= 0),
    post: [
      // These two are cheap, and prove that no distance is too long.
      (result: Distances) => result.get(source) === 0,
      (result: Distances) => !edges.some((edge) => isShortcut(edge, result)),
      // This one takes exponential time, and proves that none is too short.
      (result: Distances) => {
        if (contract.debug(2)) assert(areSame(result, bruteForce(edges, source)));
      },
    ],
  });
  const settled: Distances = new Map();
  const frontier: Distances = new Map([[source, 0]]);
  while (frontier.size > 0) {
    contract.loop({
      invariant: () => [...frontier.keys()].every((node) => !settled.has(node)),
      // Each step settles a node, and every node but the source is the end of an edge.
      variant: () => edges.length - settled.size,
    });
    const [node, distance] = [...frontier].reduce((best, next) => (next[1] < best[1] ? next : best));
    frontier.delete(node);
    settled.set(node, distance);
    for (const { from, to, weight } of edges) {
      if (from !== node || settled.has(to)) continue;
      frontier.set(to, Math.min(frontier.get(to) ?? Infinity, distance + weight));
    }
  }
  return settled;
}

function isShortcut({ from, to, weight }: Edge, distances: Distances): boolean {
  return (distances.get(from) ?? Infinity) + weight < (distances.get(to) ?? Infinity);
}

/** Walks every path that visits no node twice. */
function bruteForce(edges: readonly Edge[], source: string): Distances {
  const shortest: Distances = new Map();
  function walk(node: string, length: number, path: string[]): void {
    shortest.set(node, Math.min(shortest.get(node) ?? Infinity, length));
    for (const { from, to, weight } of edges) {
      if (from === node && !path.includes(to)) walk(to, length + weight, [...path, to]);
    }
  }
  walk(source, 0, [source]);
  return shortest;
}

function areSame(a: Distances, b: Distances): boolean {
  return a.size === b.size && [...a].every(([node, distance]) => b.get(node) === distance);
}
