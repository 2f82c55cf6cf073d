import { memo } from '../../common/memo.js';
import type { SourceText } from '../../common/source-text.js';
import { errorAt } from '../../common/source-text.js';
import type { Sparse } from '../../graph/matrix/sparse.js';
import { hasEntry, transpose } from '../../graph/matrix/sparse.js';
import type { Engine } from '../../graph/paths/engine.js';
import { metaPath } from '../../graph/paths/meta-path.js';
import { pathMatrix } from '../../graph/paths/path-matrix.js';
import type { MotifPlan, MotifSetPlan } from '../plan/motif-planner.js';
import type { MotifSetSyntax } from '../syntax/motif-tree.js';

/** A plan with the edges that its search follows. */
export interface LoadedMotifs extends MotifPlan {
  readonly adjacency: ReadonlyMap<string, Sparse>;
}

const adjacencies = new WeakMap<Engine, Map<string, Sparse>>();

function assertInstances(
  source: SourceText,
  plan: LoadedMotifs,
  { starts }: MotifSetPlan,
  syntax: MotifSetSyntax,
): void {
  for (const [i, ids] of starts.entries()) {
    const missing = plan.pattern.arcs.find(
      ({ from, to, step }) => !hasEntry(plan.adjacency.get(step) as Sparse, ids[from], ids[to]),
    );
    if (!missing) continue;
    const start = syntax.starts[i];
    const [from, to] = [missing.from, missing.to].map(
      (variable) => `"${start.vertices[variable].text}" (${plan.variables[variable]})`,
    );
    throw errorAt(source, start, `This is no instance of the pattern: there is no edge from ${from} to ${to}.`);
  }
}

/** Loads the pattern's edges, and checks the start motifs against them. */
export function loadMotifs(engine: Engine, source: SourceText, plan: MotifPlan): LoadedMotifs {
  const adjacency = adjacencies.get(engine) ?? new Map<string, Sparse>();
  adjacencies.set(engine, adjacency);
  // Transposing the opposite step gives rows in ascending order.
  for (const [step, opposite] of plan.opposites)
    memo(adjacency, step, () => transpose(pathMatrix(engine, metaPath(opposite.from, [opposite]), true)));
  const loaded = { ...plan, adjacency };
  const { candidates, reference } = plan.statement;
  assertInstances(source, loaded, plan.candidates, candidates);
  if (plan.reference && reference) assertInstances(source, loaded, plan.reference, reference);
  return loaded;
}
