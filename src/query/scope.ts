import type { Engine } from '../graph/engine.js';
import type { MetaPath } from '../graph/meta-path.js';
import type { Batch, ConditionPlan, PathName, Plan, SetPlan } from './plan.js';
import type { Scope } from './sets.js';

function addConditionPaths(condition: ConditionPlan, paths: Set<PathName>): void {
  if (condition.kind === 'count') paths.add(condition.path);
  if (condition.kind === 'not') addConditionPaths(condition.part, paths);
  if ('parts' in condition) for (const part of condition.parts) addConditionPaths(part, paths);
}

/** Adds the meta-paths that retrieving a set follows. */
export function addSetPaths(set: SetPlan, paths: Set<PathName>): Set<PathName> {
  if ('from' in set) addSetPaths(set.from, paths);
  if (set.kind === 'walk') paths.add(set.path);
  if (set.kind === 'filter') addConditionPaths(set.condition, paths);
  if (set.kind === 'combine') for (const part of set.parts) addSetPaths(part, paths);
  return paths;
}

export function pathsOf(plans: readonly Plan[]): Set<PathName> {
  const paths = new Set<PathName>();
  for (const { candidates, reference, features } of plans) {
    addSetPaths(candidates, paths);
    if (reference) addSetPaths(reference, paths);
    for (const { path } of features) paths.add(path);
  }
  return paths;
}

/** Loads some of a batch's paths, the vertices that its conditions read, and those of `types`. */
export function loadScope(engine: Engine, batch: Batch, paths: Iterable<PathName>, types: Iterable<string>): Scope {
  return {
    routes: new Map([...paths].map((path) => [path, engine.router.route(batch.paths.get(path) as MetaPath)])),
    vertices: new Map(
      [...new Set([...types, ...batch.filteredTypes])].map((type) => [type, engine.network.vertices(type)]),
    ),
  };
}
