import type { Engine } from '../../graph/paths/engine.js';
import type { MetaPath } from '../../graph/paths/meta-path.js';
import { type Batch, BLANK, type ConditionPlan, type PathName, type Plan, type SetPlan } from '../plan/plan.js';
import type { Scope } from './set-retriever.js';

/** The meta-paths that plans follow. One that only ever starts at vertices that the plans name has their list. */
export type PathUses = Map<PathName, number[] | 'anywhere'>;

function addConditionUses(condition: ConditionPlan, uses: PathUses): void {
  if (condition.kind === 'count') uses.set(condition.path, 'anywhere');
  if (condition.kind === 'not') addConditionUses(condition.part, uses);
  if ('parts' in condition) for (const part of condition.parts) addConditionUses(part, uses);
}

/** Adds the meta-paths that retrieving a set follows. */
export function addSetUses(set: SetPlan, blank: number, uses: PathUses = new Map()): PathUses {
  if ('from' in set) addSetUses(set.from, blank, uses);
  if (set.kind === 'filter') addConditionUses(set.condition, uses);
  if (set.kind === 'combine') for (const part of set.parts) addSetUses(part, blank, uses);
  if (set.kind === 'walk') {
    const starts = uses.get(set.path) ?? [];
    const named =
      set.from.kind === 'listed' ? set.from.vertices.map((vertex) => (vertex === BLANK ? blank : vertex)) : [BLANK];
    if (starts !== 'anywhere') for (const vertex of named) starts.push(vertex);
    uses.set(set.path, named.includes(BLANK) ? 'anywhere' : starts);
  }
  return uses;
}

export function usesOf(plans: readonly Plan[]): PathUses {
  const uses: PathUses = new Map();
  for (const { candidates, reference, features, blank } of plans) {
    addSetUses(candidates, blank, uses);
    if (reference) addSetUses(reference, blank, uses);
    for (const { path } of features) uses.set(path, 'anywhere');
  }
  return uses;
}

/** Loads some of a batch's paths, the vertices that its conditions read, and those of `types`. */
export function loadScope(engine: Engine, batch: Batch, uses: PathUses, types: Iterable<string>): Scope {
  // Whole paths come first, since a part of one that is loaded costs nothing.
  const ordered = [...uses].sort(([, a], [, b]) => Number(b === 'anywhere') - Number(a === 'anywhere'));
  return {
    routes: new Map(
      ordered.map(([path, starts]) => [
        path,
        engine.router.route(batch.paths.get(path) as MetaPath, starts === 'anywhere' ? undefined : starts),
      ]),
    ),
    vertices: new Map(
      [...new Set([...types, ...batch.filteredTypes])].map((type) => [type, engine.network.vertices(type)]),
    ),
  };
}
