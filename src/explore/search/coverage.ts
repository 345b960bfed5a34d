// Counts the conditions and branches of a target that a search has reached.
import type { Runner } from '../run/runner.ts';
import type { Site } from '../run/site.ts';
import type { Archive } from './archive.ts';

export interface Coverage {
  reached: number;
  total: number;
}

export interface Reach {
  /** With those that a class inherits. */
  conditions: Coverage;
  branches: Coverage;
  /** It has a base or an interface with no probes, such as a library's, whose conditions are not counted. */
  inheritsUnseen: boolean;
}

export function reachOf({ registry, target, subject }: Runner, archive: Archive): Reach {
  const own = registry.sitesOf(target.file, target.name);
  const ancestors = target.maker ? registry.ancestorsOf(subject, target.file, target.name) : [];
  // An `assert` in a method that is overridden never runs, and need not.
  const isInherited = (site: Site): boolean => !!site.info.clause || archive.wasReached(site);
  const conditions = [...own, ...new Set(ancestors.flatMap((sites) => sites ?? []).filter(isInherited))]
    .filter(({ info }) => info.counts === 'conditions')
    .map((site) => archive.wasReached(site));
  const branches = own
    .filter(({ info }) => info.counts === 'branches')
    .flatMap((site) => {
      const { yes, no } = archive.sidesTaken(site);
      return site.info.operator === 'case' ? [yes] : [yes, no];
    });
  return {
    conditions: count(conditions),
    branches: count(branches),
    inheritsUnseen: ancestors.includes(undefined),
  };
}

function count(all: boolean[]): Coverage {
  return { reached: all.filter(Boolean).length, total: all.length };
}
