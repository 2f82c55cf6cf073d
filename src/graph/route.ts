import type { Address } from '../kernels/kernels.js';
import type { Matrix } from './matrix.js';
import type { PackedMatrix } from './packed-matrix.js';

/** The rows of a length-2 path, as an index holds them. */
export interface StoredRows {
  readonly matrix: Matrix;
  /** f64: each row's squared norm. */
  readonly visibilities: Address;
  readonly wholeNumbers: boolean;
  readonly packed?: PackedMatrix;
}

/** One or two steps of a meta-path. With both parts, the steps supply the rows that are not stored. */
export interface Hop {
  readonly text: string;
  readonly stored?: StoredRows;
  readonly steps: readonly Matrix[];
}

/** How a meta-path is followed: plain data that any thread can use. */
export interface Route {
  readonly text: string;
  readonly hops: readonly Hop[];
}

/** The most vertices that a walk along any of the routes can hold at once. */
export function widthOf(routes: Iterable<Route>): number {
  let width = 1;
  for (const { hops } of routes) {
    for (const { stored, steps } of hops) {
      for (const matrix of stored ? [stored.matrix, ...steps] : steps) {
        width = Math.max(width, matrix.rowCount, matrix.columnCount);
      }
    }
  }
  return width;
}
