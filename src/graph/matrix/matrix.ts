import type { Arena } from '../../kernels/arena.js';
import type { Address } from '../../kernels/kernels.js';
import type { Edges } from '../network/network.js';
import type { Step } from '../paths/meta-path.js';

/** A CSR matrix in the kernels' memory. Within a row the columns are in no order, and a step's may repeat. */
export interface Matrix {
  readonly rowCount: number;
  readonly columnCount: number;
  readonly entries: number;
  /** u32, one more than the rows. */
  readonly offsets: Address;
  /** u32 */
  readonly columns: Address;
  /** f64, or 0 where every entry is 1. */
  readonly values: Address;
}

export type Shape = Pick<Matrix, 'rowCount' | 'columnCount'>;

/** The memory that a matrix with values takes. */
export function matrixBytes(rowCount: number, entries: number): number {
  return 4 * rowCount + 12 * entries;
}

export function allocateMatrix(arena: Arena, shape: Shape, entries: number, valued: boolean, name: string): Matrix {
  // One block, so that a matrix that does not fit takes nothing.
  const valueBytes = valued ? 8 * entries : 0;
  const bytes = valueBytes + 4 * entries + 4 * (shape.rowCount + 1);
  const block = arena.allocate(bytes, name);
  arena.willFill({ address: block, bytes });
  const columns = block + valueBytes;
  return { ...shape, entries, values: valued ? block : 0, columns, offsets: columns + 4 * entries };
}

/** The matrix of one step, by counting sort. A row keeps the order of its edges. */
export function stepMatrix(arena: Arena, shape: Shape, step: Step, edges: Edges): Matrix {
  const { sources, targets, weights } = step.direction === 'both' ? mirrored(edges) : edges;
  const [rows, ends] = step.direction === 'backward' ? [targets, sources] : [sources, targets];
  const matrix = allocateMatrix(arena, shape, rows.length, weights !== undefined, `${step.from}.${step.text}`);
  const offsets = arena.u32(matrix.offsets, shape.rowCount + 1);
  const isSorted = countRows(rows, offsets);
  const place = <T extends Uint32Array | Float64Array>(from: T, to: T): void =>
    isSorted ? to.set(from) : placeByRow(rows, from, offsets.slice(), to);
  place(ends, arena.u32(matrix.columns, rows.length));
  if (weights) place(weights, arena.f64(matrix.values, rows.length));
  return matrix;
}

/** Fills the offsets, and tells whether the edges are in order of row already. */
function countRows(rows: Uint32Array, offsets: Uint32Array): boolean {
  let isSorted = true;
  for (let edge = 0, previous = 0; edge < rows.length; previous = rows[edge++]) {
    offsets[rows[edge] + 1]++;
    if (rows[edge] < previous) isSorted = false;
  }
  for (let row = 1; row < offsets.length; row++) offsets[row] += offsets[row - 1];
  return isSorted;
}

function placeByRow<T extends Uint32Array | Float64Array>(rows: Uint32Array, from: T, next: Uint32Array, to: T): void {
  for (let edge = 0; edge < rows.length; edge++) to[next[rows[edge]]++] = from[edge];
}

/** Each edge in both directions; a loop stays single. */
function mirrored({ sources, targets, weights }: Edges): Edges {
  const room = 2 * sources.length;
  const both = {
    sources: new Uint32Array(room),
    targets: new Uint32Array(room),
    weights: weights && new Float64Array(room),
  };
  let length = 0;
  const add = (source: number, target: number, edge: number): void => {
    if (both.weights && weights) both.weights[length] = weights[edge];
    both.sources[length] = source;
    both.targets[length++] = target;
  };
  for (let edge = 0; edge < sources.length; edge++) {
    add(sources[edge], targets[edge], edge);
    if (sources[edge] !== targets[edge]) add(targets[edge], sources[edge], edge);
  }
  return {
    sources: both.sources.subarray(0, length),
    targets: both.targets.subarray(0, length),
    weights: both.weights?.subarray(0, length),
  };
}
