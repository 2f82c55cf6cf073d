import { now } from '../../common/units.js';
import type { Workspace } from '../../graph/paths/workspace.js';
import type { Heap } from '../../kernels/heap.js';
import type { Task } from '../../kernels/task.js';
import type { Plan } from '../plan/plan.js';
import type { Scope } from './set-retriever.js';
import { type Costs, type Scored, VertexScorer } from './vertex-scorer.js';

export interface Chunk {
  readonly plans: readonly Plan[];
  readonly scope: Scope;
  readonly workspace: Workspace;
  /** Whether to check the first plan for scores that only follow volume. */
  readonly checksFirst?: boolean;
  /** Of a lone plan that all threads have scored. */
  readonly scored?: Scored;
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
  /** Of the first query, where it was checked. */
  readonly followsVolume: boolean;
}

function answerChunk(heap: Heap, { plans, scope, workspace, checksFirst, scored }: Chunk): Answers {
  const scorer = new VertexScorer(heap, workspace, scope);
  const { rows, costs } = scorer;
  const [rowCounts, candidateCounts, referenceCounts] = [0, 1, 2].map(() => new Uint32Array(plans.length));
  const seconds = new Float64Array(plans.length);
  const first = now();
  let started = first;
  let followsVolume = false;
  for (let query = 0; query < plans.length; query++) {
    const before = rows.vertices.length;
    if (scored) scorer.rank(plans[query], scored);
    else if (checksFirst && query === 0) followsVolume = scorer.answerAndCheck(plans[query]);
    else scorer.answer(plans[query]);
    rowCounts[query] = rows.vertices.length - before;
    candidateCounts[query] = scorer.candidateCount;
    referenceCounts[query] = scorer.referenceCount;
    seconds[query] = now() - started;
    started += seconds[query];
  }
  costs.scoringSeconds = started - first - costs.setSeconds - costs.indexedSeconds - costs.traversedSeconds;
  return {
    rowCounts,
    candidateCounts,
    referenceCounts,
    seconds,
    vertices: new Uint32Array(rows.vertices),
    scores: new Float64Array(rows.scores),
    costs,
    largestCount: scorer.walker.largestCount,
    followsVolume,
  };
}

export const task: Task<Chunk, Answers> = { module: 'query/run/chunk-task.js', run: answerChunk };
