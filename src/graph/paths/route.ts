import type { Address } from '../../kernels/kernels.js';
import type { Matrix } from '../matrix/matrix.js';
import type { PackedMatrix } from '../matrix/packed-matrix.js';

/** The rows of a length-2 path, as an index holds them. */
export interface StoredRows {
  readonly matrix: Matrix;
  /** f64: each row's squared norm. 0 where the rows were loaded just to be walked. */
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

/** The most vertices that a walk can hold at once: anywhere along its route, and at its end. */
export interface Widths {
  readonly anywhere: number;
  readonly end: number;
}

export function widthsOf(routes: Iterable<Route>): Widths {
  const widths = { anywhere: 1, end: 1 };
  for (const { hops } of routes) {
    const matrices = hops.flatMap(({ stored, steps }) => (stored ? [...steps, stored.matrix] : steps));
    widths.anywhere = Math.max(
      widths.anywhere,
      ...matrices.flatMap(({ rowCount, columnCount }) => [rowCount, columnCount]),
    );
    widths.end = Math.max(widths.end, matrices.at(-1)?.columnCount ?? 0);
  }
  return widths;
}
