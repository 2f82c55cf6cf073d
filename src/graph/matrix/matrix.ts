import type { Arena } from '../../kernels/arena.js';
import type { Address } from '../../kernels/kernels.js';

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
