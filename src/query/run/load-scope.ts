import { leavesOf } from '../../graph/network/condition.js';
import type { Engine } from '../../graph/paths/engine.js';
import type { MetaPath } from '../../graph/paths/meta-path.js';
import { stepKey } from '../../graph/paths/meta-path.js';
import { loops } from '../../graph/paths/step-edges.js';
import { Walker } from '../../graph/paths/walker.js';
import type { TestPlan } from '../plan/plan.js';
import { type Batch, BLANK, type PathName, type Plan, type SetPlan } from '../plan/plan.js';
import { type Scope, SetRetriever } from './set-retriever.js';

/** The meta-paths that plans follow. One that only ever starts at vertices that the plans name has their list. */
export type PathUses = Map<PathName, number[] | 'anywhere'>;

/** Adds the meta-paths that retrieving a set follows. */
export function addSetUses(set: SetPlan, blank: number, uses: PathUses = new Map()): PathUses {
  if ('from' in set) addSetUses(set.from, blank, uses);
  if (set.kind === 'filter')
    for (const test of leavesOf<TestPlan>(set.condition)) if (test.kind === 'count') addSetUses(test.set, blank, uses);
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
  let latest: Plan['features'] | undefined;
  for (const { candidates, reference, features, shown, blank } of plans) {
    addSetUses(candidates, blank, uses);
    if (reference) addSetUses(reference, blank, uses);
    if (shown) for (const item of shown) if ('counted' in item) addSetUses(item.counted, blank, uses);
    // The plans of a long batch share their parts.
    if (features === latest) continue;
    latest = features;
    for (const { path, sides } of features) {
      uses.set(path, 'anywhere');
      if (sides) for (const other of sides.flatMap(({ rows, links }) => [rows, ...links])) uses.set(other, 'anywhere');
    }
  }
  return uses;
}

/** Loads some of a batch's paths, the vertices that its conditions read, and those of `types`. */
export function loadScope(engine: Engine, batch: Batch, uses: PathUses, types: Iterable<string>): Scope {
  for (const step of [...uses.keys()].flatMap((path) => (batch.paths.get(path) as MetaPath).steps)) {
    const kept = step.vertexCondition === 'given' && batch.countedSieves.get(stepKey(step));
    if (kept) engine.router.stepMatrix(step, () => loops(membersOf(engine, batch, kept)));
  }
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

/** Loads and retrieves a set that has no blank, on this thread. */
export function membersOf(engine: Engine, batch: Batch, set: SetPlan): Uint32Array {
  const scope = loadScope(engine, batch, addSetUses(set, BLANK), []);
  const walker = new Walker(engine.arena, engine.workspaces.take(1, scope.routes.values())[0]);
  return new SetRetriever(walker, scope).retrieve(set, BLANK);
}
