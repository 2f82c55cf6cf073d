// Anomaly detection (Sun and others, ICDM 2005). The normality of a column is the mean relevance between two different
// rows of it. Lower is odder; with fewer than two rows it is NaN. It takes one walk for each row that is senior to
// another in some column, and memory in proportion to the edges, however many rows a column has.

import { type Reporter, withProgress } from '../../common/reporter.js';
import { keepEntries, rowLength, rowOf, type Sparse, transpose } from '../../graph/matrix/sparse.js';
import type { Engine } from '../../graph/paths/engine.js';
import { batchesOf, chunksByCost, exactChunks, largestComponent, scratchBlocks } from './batches.js';
import { type SourceBatch, solverBytes } from './chebyshev.js';
import { isSenior, type PairSums, pushBytes, task } from './pair-relevance.js';
import type { Walk } from './walk.js';
import type { PlacedGraph } from './walk-graph.js';

export type AnomalyMethod = 'exact' | 'push';

export interface AnomalyRequest extends Walk {
  /** Without them, all. */
  readonly columns?: Iterable<number>;
  /** Without one, it is chosen by the work that exact walks would take. */
  readonly method?: AnomalyMethod;
  /** For local push: the most by which a score may fall short. */
  readonly error: number;
}

/** By column. */
export interface Normality {
  readonly method: AnomalyMethod;
  readonly scores: Float64Array;
  /** The two least related rows, side by side, and the mean of their two relevances. */
  readonly pairs: Uint32Array;
  readonly least: Float64Array;
}

/** In edges, summed over the batches: about 20 seconds on one core. */
const MOST_EXACT_WORK = 100_000_000;
const PUSHES_PER_CHUNK = 5_000_000;

function seniorRows(rowsOfColumn: Sparse, degreeOf: (row: number) => number): number[] {
  const isSource = new Uint8Array(rowsOfColumn.columnCount);
  for (let column = 0; column < rowsOfColumn.rowCount; column++) {
    const rows = rowOf(rowsOfColumn, column);
    const junior = rows.reduce(
      (least, row) => (isSenior(degreeOf(least), least, degreeOf(row), row) ? row : least),
      rows[0],
    );
    for (const row of rows) if (row !== junior) isSource[row] = 1;
  }
  return [...isSource.keys()].filter((row) => isSource[row]);
}

function addPairs({ scores, pairs, least }: Omit<Normality, 'method'>, sums: PairSums): void {
  for (const [i, column] of sums.columns.entries()) {
    scores[column] += sums.sums[i];
    if (sums.least[i] >= least[column]) continue;
    least[column] = sums.least[i];
    pairs.set([sums.sources[i], sums.partners[i]], 2 * column);
  }
}

/** Scores columns of `matrix` by walks on `placed`, which is that matrix or what a partition leaves of it. */
export async function findAnomalies(
  engine: Engine,
  matrix: Sparse,
  placed: PlacedGraph,
  request: AnomalyRequest,
  reporter: Reporter,
): Promise<Normality> {
  const { arena } = engine;
  const { graph } = placed;
  const wanted = request.columns && new Set(request.columns);
  const scored = wanted ? keepEntries(matrix, (_, column) => wanted.has(column)) : matrix;
  const back = transpose(scored);
  const [columnsOfRow, rowsOfColumn] = [scored, back].map(({ offsets, columns }) => ({
    offsets: arena.copy(offsets, 'the columns to be scored'),
    columns: arena.copy(columns, 'the columns to be scored'),
  }));
  const degrees = arena.f64(graph.degrees, graph.rowCount);
  const sources = seniorRows(back, (row) => degrees[placed.placeOfRow[row]]);
  const batches = batchesOf(placed, sources);
  const method =
    request.method ??
    (batches.reduce((work, { component }) => work + component.edges, 0) <= MOST_EXACT_WORK ? 'exact' : 'push');

  const pushCost = ({ sources }: SourceBatch): number =>
    sources.reduce((cost, row) => cost + rowLength(matrix, row), 0) / request.error;
  const chunks = method === 'exact' ? exactChunks(batches) : chunksByCost(batches, pushCost, PUSHES_PER_CHUNK);
  const scratch = scratchBlocks(
    engine,
    chunks.length,
    method === 'exact' ? solverBytes(largestComponent(batches)) : pushBytes(graph),
  );
  if (method === 'push')
    for (const states of scratch) arena.kernels.preparePush(graph.size, graph.offsets, graph.degrees, states);

  const { columnCount } = matrix;
  const normality = {
    scores: new Float64Array(columnCount),
    pairs: new Uint32Array(2 * columnCount),
    least: new Float64Array(columnCount).fill(Infinity),
  };
  const { restart, tolerance } = request;
  const shared = {
    graph,
    columnsOfRow,
    rowsOfColumn,
    restart,
    tolerance,
    error: method === 'push' ? request.error : undefined,
  };
  await withProgress(reporter.progress('Walking', chunks.length, 'chunks'), (progress) =>
    engine.pool.score({
      task,
      chunks: chunks.length,
      lanes: scratch.length,
      input: (chunk, lane) => ({ ...shared, batches: chunks[chunk], scratch: scratch[lane] }),
      receive(sums) {
        addPairs(normality, sums);
        progress.advance(1);
      },
    }),
  );
  for (let column = 0; column < columnCount; column++)
    normality.scores[column] /= rowLength(back, column) * (rowLength(back, column) - 1);
  return { ...normality, method };
}

/** The plain baseline for a column. `back` is the matrix transposed. */
export function meanRowDegree(matrix: Sparse, back: Sparse, column: number): number {
  return rowOf(back, column).reduce((sum, row) => sum + rowLength(matrix, row), 0) / rowLength(back, column);
}
