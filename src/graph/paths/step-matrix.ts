import type { Arena } from '../../kernels/arena.js';
import type { Matrix, Shape } from '../matrix/matrix.js';
import { allocateMatrix } from '../matrix/matrix.js';
import type { Edges } from '../network/network.js';
import type { Step } from './meta-path.js';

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
