import { now } from '../common/units.js';
import { type RowCosts, RowSource } from '../graph/feature-rows.js';
import type { Vertices } from '../graph/network.js';
import type { Route } from '../graph/route.js';
import { Walker } from '../graph/walker.js';
import type { Workspace } from '../graph/workspace.js';
import type { Heap } from '../kernels/heap.js';
import type { Task } from '../kernels/pool.js';
import { indexedNetOut } from '../methods/netout/indexed.js';
import { MEASURES, type MeasureName, weightedMean } from '../methods/netout/measures.js';
import { byName, rankLowest } from '../methods/ranking.js';
import type { PathName, Plan } from './plan.js';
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

/** Answers one query after another, on one thread. */
class Answerer {
  readonly costs = noCosts();
  readonly walker: Walker;
  readonly sets: SetRetriever;
  readonly vertices: number[] = [];
  readonly scores: number[] = [];
  private readonly source: RowSource;

  constructor(
    heap: Heap,
    workspace: Workspace,
    private readonly scope: Scope,
  ) {
    this.walker = new Walker(heap, workspace);
    this.sets = new SetRetriever(this.walker, scope);
    this.source = new RowSource(this.walker, this.costs);
  }

  /** Appends the plan's rows, and returns how many they are. */
  rank(plan: Plan, candidates: Uint32Array, reference: Uint32Array): number {
    const tie = byName(this.scope.vertices.get(plan.type) as Vertices);
    const all = this.score(plan, candidates, reference);
    const { positions, scores } = rankLowest(all, plan.top, (a, b) => tie(candidates[a], candidates[b]));
    for (let rank = 0; rank < positions.length; rank++) {
      this.vertices.push(candidates[positions[rank]]);
      this.scores.push(scores[rank]);
    }
    return positions.length;
  }

  private score({ features, measure }: Plan, candidates: Uint32Array, reference: Uint32Array): number[] {
    if (features.length === 1) return this.scoreAlong(features[0].path, measure, candidates, reference);
    return weightedMean(
      features.map(({ path }) => this.scoreAlong(path, measure, candidates, reference)),
      features.map(({ weight }) => weight),
    );
  }

  private scoreAlong(path: PathName, measure: MeasureName, candidates: Uint32Array, reference: Uint32Array): number[] {
    const route = this.scope.routes.get(path) as Route;
    const { heap, workspace } = this.walker;
    const indexed = measure === 'netout' && indexedNetOut(heap, workspace, route, candidates, reference);
    if (indexed) {
      this.costs.rowsIndexed += candidates.length + (reference === candidates ? 0 : reference.length);
      return indexed;
    }
    this.source.release();
    const rows = this.source.rows(route, candidates);
    return MEASURES[measure](rows, reference === candidates ? rows : this.source.rows(route, reference));
  }
}

function answerChunk(heap: Heap, { plans, scope, workspace }: Chunk): Answers {
  const answerer = new Answerer(heap, workspace, scope);
  const { sets, costs } = answerer;
  const [rowCounts, candidateCounts, referenceCounts] = [0, 1, 2].map(() => new Uint32Array(plans.length));
  const seconds = new Float64Array(plans.length);
  const first = now();
  let started = first;
  for (let query = 0; query < plans.length; query++) {
    const plan = plans[query];
    const candidates = sets.retrieve(plan.candidates, plan.blank);
    const reference = plan.reference ? sets.retrieve(plan.reference, plan.blank) : candidates;
    costs.setSeconds += now() - started;
    rowCounts[query] = answerer.rank(plan, candidates, reference);
    candidateCounts[query] = candidates.length;
    referenceCounts[query] = reference.length;
    seconds[query] = now() - started;
    started += seconds[query];
  }
  costs.scoringSeconds = started - first - costs.setSeconds - costs.indexedSeconds - costs.traversedSeconds;
  return {
    rowCounts,
    candidateCounts,
    referenceCounts,
    seconds,
    vertices: new Uint32Array(answerer.vertices),
    scores: new Float64Array(answerer.scores),
    costs,
    largestCount: answerer.walker.largestCount,
  };
}

export const task: Task<Chunk, Answers> = { module: 'query/execute.js', run: answerChunk };
