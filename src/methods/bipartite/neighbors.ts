// Neighbourhood formation: the rows that are most relevant to each source. Higher is nearer, and the source is listed too.

import { type Reporter, withProgress } from '../../common/reporter.js';
import { bipartiteGraph, type Sparse } from '../../graph/matrix/sparse.js';
import type { Vertices } from '../../graph/network/network.js';
import type { Engine } from '../../graph/paths/engine.js';
import type { Heap } from '../../kernels/heap.js';
import type { Address } from '../../kernels/kernels.js';
import type { Task } from '../../kernels/task.js';
import { byName, rankHighest } from '../ranking.js';
import { batchesOf, exactChunks, largestComponent, scratchBlocks } from './batches.js';
import { LANES, type SourceBatch, solve, solverBytes } from './chebyshev.js';
import { plainRelevance } from './plain-iteration.js';
import type { Walk } from './walk.js';
import type { PlacedGraph, WalkGraph } from './walk-graph.js';

export interface NeighborRequest extends Walk {
  readonly sources: readonly number[];
  /** With Infinity every row is listed, and else only those that the walk reaches. */
  readonly top: number;
  /** Of the rows, to break ties. */
  readonly vertices: Pick<Vertices, 'names' | 'keys'>;
}

export interface Neighborhood {
  readonly source: number;
  readonly rows: Uint32Array;
  readonly scores: Float64Array;
}

interface Chunk extends Omit<NeighborRequest, 'sources'> {
  readonly graph: WalkGraph;
  readonly batches: readonly SourceBatch[];
  readonly scratch: Address;
}

/** The highest of the scores of some rows. */
function ranked(
  source: number,
  rows: Uint32Array,
  scores: Float64Array,
  { top, vertices }: Pick<NeighborRequest, 'top' | 'vertices'>,
): Neighborhood {
  const tie = byName(vertices);
  const ranking = rankHighest(scores, top, (a, b) => tie(rows[a], rows[b]));
  const length = top === Infinity ? scores.length : ranking.scores.filter((score) => score > 0).length;
  return {
    source,
    rows: Uint32Array.from(ranking.positions.slice(0, length), (at) => rows[at]),
    scores: Float64Array.from(ranking.scores.slice(0, length)),
  };
}

function solveChunk(heap: Heap, chunk: Chunk): Neighborhood[] {
  const { graph, batches, scratch, top } = chunk;
  const degrees = heap.f64(graph.degrees, graph.rowCount);
  return batches.flatMap((batch) => {
    const { firstRow, endRow, edges } = batch.component;
    const z = solve(heap, graph, batch, chunk, scratch);
    const [from, to] = top === Infinity ? [0, graph.rowCount] : [firstRow, endRow];
    const scores = new Float64Array(to - from);
    return batch.sources.map((source, lane) => {
      // Within the tolerance, a far row can come out below zero.
      for (let place = firstRow; place < endRow; place++)
        scores[place - from] = Math.max(0, degrees[place] * z[LANES * (place - firstRow) + lane]);
      if (edges === 0) scores[firstRow - from] = chunk.restart;
      return ranked(source, heap.u32(graph.rowAtPlace + 4 * from, to - from), scores, chunk);
    });
  });
}

export const task: Task<Chunk, Neighborhood[]> = { module: 'methods/bipartite/neighbors.js', run: solveChunk };

/** One neighbourhood for each source, in their order. */
export async function findNeighbors(
  engine: Engine,
  placed: PlacedGraph,
  { sources, ...request }: NeighborRequest,
  reporter: Reporter,
): Promise<Neighborhood[]> {
  const batches = batchesOf(placed, sources);
  const chunks = exactChunks(batches);
  const scratch = scratchBlocks(engine, chunks.length, solverBytes(largestComponent(batches)));
  const found = new Map<number, Neighborhood>();
  await withProgress(reporter.progress('Walking', sources.length, 'sources'), (progress) =>
    engine.pool.score({
      task,
      chunks: chunks.length,
      lanes: scratch.length,
      input: (chunk, lane) => ({ ...request, graph: placed.graph, batches: chunks[chunk], scratch: scratch[lane] }),
      receive(neighborhoods) {
        for (const neighborhood of neighborhoods) found.set(neighborhood.source, neighborhood);
        progress.advance(neighborhoods.length);
      },
    }),
  );
  return sources.map((source) => found.get(source) as Neighborhood);
}

export function findNeighborsPlainly(matrix: Sparse, request: NeighborRequest): Neighborhood[] {
  const graph = bipartiteGraph(matrix);
  const rows = new Uint32Array(matrix.rowCount).map((_, row) => row);
  return request.sources.map((source) =>
    ranked(source, rows, plainRelevance(graph, matrix.rowCount, source, request), request),
  );
}
