import { now } from '../common/units.js';
import { type RowCosts, RowSource } from '../graph/feature-rows.js';
import type { Vertices } from '../graph/network.js';
import type { Route } from '../graph/route.js';

import { Walker } from '../graph/walker.js';
import type { Workspace } from '../graph/workspace.js';
import type { Heap } from '../kernels/heap.js';
import type { Task } from '../kernels/pool.js';
import { MEASURES, weightedMean } from '../methods/netout/measures.js';
import { byName, rankLowest } from '../methods/ranking.js';
import type { Plan } from './plan.js';
import { type Scope, SetRetriever } from './sets.js';

export interface Costs extends RowCosts {
  setSeconds: number;
  scoringSeconds: number;
}

export interface Chunk {
  readonly plans: readonly Plan[];
  readonly scope: Scope;
  readonly workspace: Workspace;
}

/** The answers to consecutive queries. */
export interface Answers {
  /** For each query. */
  readonly rowCounts: Uint32Array;
  readonly candidateCounts: Uint32Array;
  readonly referenceCounts: Uint32Array;
  readonly seconds: Float64Array;
  /** For each row, query after query, oddest first. A missing score is NaN. */
  readonly vertices: Uint32Array;
  readonly scores: Float64Array;
  readonly costs: Costs;
  readonly largestCount: number;
}

export function noCosts(): Costs {
  return { setSeconds: 0, rowsIndexed: 0, indexedSeconds: 0, rowsTraversed: 0, traversedSeconds: 0, scoringSeconds: 0 };
}

function scoreCandidates(
  source: RowSource,
  scope: Scope,
  plan: Plan,
  candidates: Uint32Array,
  reference: Uint32Array,
): number[] {
  const { score, unscaled } = MEASURES[plan.measure];
  const scoresByPath = plan.features.map(({ path }) => {
    const route = scope.routes.get(path) as Route;
    source.release();
    return score(...source.rows(route, [candidates, reference], unscaled));
  });
  return weightedMean(
    scoresByPath,
    plan.features.map(({ weight }) => weight),
  );
}

function answerChunk(heap: Heap, { plans, scope, workspace }: Chunk): Answers {
  const costs = noCosts();
  const walker = new Walker(heap, workspace);
  const sets = new SetRetriever(walker, scope);
  const source = new RowSource(walker, costs);
  const [rowCounts, candidateCounts, referenceCounts] = [0, 1, 2].map(() => new Uint32Array(plans.length));
  const seconds = new Float64Array(plans.length);
  const vertices: number[] = [];
  const scores: number[] = [];
  plans.forEach((plan, query) => {
    const started = now();
    const candidates = sets.retrieve(plan.candidates, plan.blank);
    const reference = plan.reference ? sets.retrieve(plan.reference, plan.blank) : candidates;
    costs.setSeconds += now() - started;
    const tie = byName(scope.vertices.get(plan.type) as Vertices);
    const ranking = rankLowest(scoreCandidates(source, scope, plan, candidates, reference), plan.top, (a, b) =>
      tie(candidates[a], candidates[b]),
    );
    ranking.positions.forEach((position, rank) => {
      vertices.push(candidates[position]);
      scores.push(ranking.scores[rank]);
    });
    rowCounts[query] = ranking.positions.length;
    candidateCounts[query] = candidates.length;
    referenceCounts[query] = reference.length;
    seconds[query] = now() - started;
  });
  const total = seconds.reduce((sum, part) => sum + part, 0);
  costs.scoringSeconds = total - costs.setSeconds - costs.indexedSeconds - costs.traversedSeconds;
  const { largestCount } = walker;
  return {
    rowCounts,
    candidateCounts,
    referenceCounts,
    seconds,
    vertices: new Uint32Array(vertices),
    scores: new Float64Array(scores),
    costs,
    largestCount,
  };
}

export const task: Task<Chunk, Answers> = { module: 'query/execute.js', run: answerChunk };
