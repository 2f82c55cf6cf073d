import type { Data } from 'apache-arrow';
import type { Matrix } from '../graph/matrix.js';
import type { RowBlock } from '../graph/product.js';
import type { Heap } from '../kernels/heap.js';
import { listData, numberData } from '../store/arrow-columns.js';
import type { Batch } from '../store/arrow-file.js';

export function blockBatch({ vertices, visibilities, offsets, columns, counts }: RowBlock): Batch {
  return new Map([
    ['vertex', numberData(vertices)],
    ['visibility', numberData(visibilities)],
    ['columns', listData(offsets, numberData(columns))],
    ['counts', listData(offsets, numberData(counts))],
  ]);
}

export function batchBlock(column: (name: string) => Data): RowBlock {
  const { valueOffsets, length } = column('columns');
  const offsets = new Uint32Array(valueOffsets.buffer, valueOffsets.byteOffset, length + 1);
  const items = (name: string): Uint32Array => column(name).children[0].values.subarray(0, offsets[length]);
  return {
    vertices: column('vertex').values.subarray(0, length),
    visibilities: column('visibility').values.subarray(0, length),
    offsets,
    columns: items('columns'),
    counts: items('counts'),
  };
}

/** A copy of the rows whose vertices are marked. */
export function keepRows(block: RowBlock, isWanted: Uint8Array): RowBlock {
  const rows: number[] = [];
  for (let row = 0; row < block.vertices.length; row++) if (isWanted[block.vertices[row]]) rows.push(row);
  const offsets = new Uint32Array(rows.length + 1);
  for (const [i, row] of rows.entries()) offsets[i + 1] = offsets[i] + block.offsets[row + 1] - block.offsets[row];
  const columns = new Uint32Array(offsets[rows.length]);
  const counts = new Float64Array(columns.length);
  for (const [i, row] of rows.entries()) {
    columns.set(block.columns.subarray(block.offsets[row], block.offsets[row + 1]), offsets[i]);
    counts.set(block.counts.subarray(block.offsets[row], block.offsets[row + 1]), offsets[i]);
  }
  const vertices = Uint32Array.from(rows, (row) => block.vertices[row]);
  return {
    vertices,
    visibilities: Float64Array.from(rows, (row) => block.visibilities[row]),
    offsets,
    columns,
    counts,
  };
}

/** `set` is slow where it converts into shared memory. */
function copyCounts(from: Uint32Array | Float64Array, to: Float64Array, at: number): void {
  for (let entry = 0; entry < from.length; entry++) to[at + entry] = from[entry];
}

/** Spreads blocks, whose rows ascend by vertex, over a matrix with a row for every vertex. The others are left empty. */
export function placeBlocks(heap: Heap, blocks: Iterable<RowBlock>, matrix: Matrix, visibilities?: Float64Array): void {
  const offsets = heap.u32(matrix.offsets, matrix.rowCount + 1);
  let entries = 0;
  let next = 0;
  for (const block of blocks) {
    heap.u32(matrix.columns, matrix.entries).set(block.columns, entries);
    copyCounts(block.counts, heap.f64(matrix.values, matrix.entries), entries);
    next = placeRows(block, entries, next, offsets, visibilities);
    entries += block.columns.length;
  }
  offsets.fill(entries, next);
}

/** Returns the first vertex whose row has no start yet. */
function placeRows(
  block: RowBlock,
  entries: number,
  first: number,
  offsets: Uint32Array,
  visibilities: Float64Array | undefined,
): number {
  let next = first;
  for (let row = 0; row < block.vertices.length; row++) {
    const start = entries + block.offsets[row];
    for (const vertex = block.vertices[row]; next <= vertex; next++) offsets[next] = start;
    if (visibilities) visibilities[next - 1] = block.visibilities[row];
  }
  return next;
}
