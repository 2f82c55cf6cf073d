import type { Arena } from '../../kernels/arena.js';
import type { Address } from '../../kernels/kernels.js';
import type { Matrix } from './matrix.js';

/** A matrix of whole numbers in the layout of `kernels/assembly/packed.ts`. */
export interface PackedMatrix {
  /** u32: the address of each row. */
  readonly rows: Address;
  /** Where the narrow sums start in an accumulator's memory, after the wide ones. */
  readonly narrowStart: number;
  readonly narrowCount: number;
}

const NARROW_TOTAL_LIMIT = 2 ** 15;
const BLOCK_SCRATCH_BYTES = 4 * 4096;
const USUAL_BYTES_PER_ENTRY = 8;
const ALIGNMENT_SLACK_BYTES = 1024;
/** Below this length, a row's time goes into reaching it, not into its entries. */
const SHORTEST_WORTHWHILE_ROW = 64;
/** A head may reach a block past the last column, so an accumulator needs this much beyond 8 bytes a column. */
export const PACKED_SLACK_BYTES = 256;

/** Whether the typical entry lies in a long row. */
export function hasLongRows(arena: Arena, matrix: Matrix): boolean {
  const offsets = arena.u32(matrix.offsets, matrix.rowCount + 1);
  let squares = 0;
  for (let row = 0; row < matrix.rowCount; row++) squares += (offsets[row + 1] - offsets[row]) ** 2;
  return squares > SHORTEST_WORTHWHILE_ROW * matrix.entries;
}

/** Packs a matrix whose values are whole numbers. It is only an aid to speed, so it is left out when memory is short. */
export function packMatrix(arena: Arena, matrix: Matrix): PackedMatrix | undefined {
  const { rowCount, columnCount, entries } = matrix;
  const mostBytes = 24 * entries + 32 * rowCount;
  if (mostBytes + 4 * rowCount + 12 * columnCount + BLOCK_SCRATCH_BYTES + ALIGNMENT_SLACK_BYTES > arena.freeBytes)
    return undefined;
  const allocate = (bytes: number): Address => arena.allocate(bytes, 'packed rows');
  const totals = allocate(8 * columnCount);
  const places = allocate(4 * columnCount);
  const blocks = allocate(BLOCK_SCRATCH_BYTES);
  const rows = allocate(4 * rowCount);
  const out = allocate(mostBytes);
  arena.willFill({ address: out, bytes: USUAL_BYTES_PER_ENTRY * entries });
  arena.kernels.sumColumns(matrix.columns, matrix.values, entries, totals, places);
  const wideCount = renumberColumns(arena.f64(totals, columnCount), arena.u32(places, columnCount));
  const end = arena.kernels.packRows(
    rowCount,
    matrix.offsets,
    matrix.columns,
    matrix.values,
    places,
    wideCount,
    blocks,
    rows,
    out,
  );
  arena.shrinkTo(end >>> 0);
  return { rows, narrowStart: Math.ceil(wideCount / 8) * 64, narrowCount: columnCount - wideCount };
}

/** Replaces each column's frequency by its place: wide columns first, then by falling frequency. Counts the wide. */
function renumberColumns(totals: Float64Array, frequencies: Uint32Array): number {
  // A narrow column's frequency is below the limit too, so a counting sort will do.
  const rank = (column: number): number =>
    totals[column] >= NARROW_TOTAL_LIMIT ? 0 : NARROW_TOTAL_LIMIT - frequencies[column];
  const next = new Uint32Array(NARROW_TOTAL_LIMIT + 2);
  for (let column = 0; column < totals.length; column++) next[rank(column) + 1]++;
  const wideCount = next[1];
  for (let i = 1; i < next.length; i++) next[i] += next[i - 1];
  for (let column = 0; column < totals.length; column++) frequencies[column] = next[rank(column)]++;
  return wideCount;
}
